#include "io/codec/huffman.h"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

namespace cutatlas {
namespace {

std::vector<int> code_lengths(const std::vector<std::uint32_t>& counts, unsigned longest) {
  std::vector<SymbolCode> codes(counts.size());
  choose_code_lengths(counts, longest, codes);
  std::vector<int> lengths;
  lengths.reserve(codes.size());
  for (const SymbolCode& code : codes) lengths.push_back(code.length);
  return lengths;
}

TEST(Huffman, GivesShortCodesToCommonSymbols) {
  EXPECT_EQ(code_lengths({100, 0, 400, 100, 200}, 7), (std::vector{3, 0, 1, 3, 2}));
}

TEST(Huffman, AlwaysHasTwoCodes) {
  EXPECT_EQ(code_lengths({0, 0, 0}, 7), (std::vector{1, 1, 0}));
  EXPECT_EQ(code_lengths({0, 0, 9}, 7), (std::vector{1, 0, 1}));
}

// Fibonacci's numbers make the deepest tree.
TEST(Huffman, StaysCompleteUnderALimitOnLength) {
  std::vector<std::uint32_t> counts{1, 1};
  while (counts.size() < 30) counts.push_back(counts.back() + counts[counts.size() - 2]);
  for (const int longest : {5, 7, 14}) {
    double share = 0;
    for (const int length : code_lengths(counts, longest)) {
      EXPECT_LE(length, longest);
      share += std::ldexp(1, -length);
    }
    EXPECT_EQ(share, 1);
  }
}

}  // namespace
}  // namespace cutatlas
