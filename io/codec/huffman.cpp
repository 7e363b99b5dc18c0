#include "io/codec/huffman.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace cutatlas {
namespace {

// A count in the high bits and its symbol in the low ones.
constexpr unsigned kSymbolBits = 9;
using Leaves = std::array<std::uint32_t, kFirstDistance>;

// A radix sort by count. Several codes are built for each chunk, and std::sort would be a third of
// the whole encoder's mispredicted branches.
void sort_leaves(Leaves& leaves, std::size_t count) {
  constexpr unsigned kDigitBits = 6;
  const std::uint32_t largest = *std::max_element(leaves.begin(), leaves.begin() + count);
  Leaves sorted;
  for (unsigned shift = kSymbolBits; shift < 32 && largest >> shift != 0; shift += kDigitBits) {
    const auto digit = [&](std::uint32_t leaf) { return leaf >> shift & ((1U << kDigitBits) - 1); };
    std::array<std::uint32_t, 1U << kDigitBits> starts{};
    for (std::size_t i = 0; i < count; ++i) ++starts[digit(leaves[i])];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
    for (std::size_t i = 0; i < count; ++i) sorted[starts[digit(leaves[i])]++] = leaves[i];
    std::copy_n(sorted.begin(), count, leaves.begin());
  }
}

// The depths in Huffman's tree, if no count were below `least`. The first is the greatest.
Leaves leaf_depths(const Leaves& leaves, std::size_t count, std::uint32_t least) {
  // The leaves, an end mark, then the inner nodes: two queues, each in ascending order.
  constexpr std::uint32_t kNone = ~std::uint32_t{0};
  std::array<std::uint32_t, 2 * kFirstDistance + 1> weights;
  std::array<std::uint32_t, 2 * kFirstDistance + 1> parents;
  for (std::size_t i = 0; i < count; ++i) weights[i] = std::max(least, leaves[i] >> kSymbolBits);
  std::fill_n(weights.begin() + count, count + 1, kNone);

  std::size_t leaf = 0;
  std::size_t inner = count + 1;
  const std::size_t root = 2 * count - 1;
  for (std::size_t node = count + 1; node <= root; ++node) {
    std::uint32_t weight = 0;
    for (int child = 0; child < 2; ++child) {
      const bool is_leaf = weights[leaf] <= weights[inner];
      const std::size_t lightest = is_leaf ? leaf : inner;
      leaf += static_cast<std::size_t>(is_leaf);
      inner += static_cast<std::size_t>(!is_leaf);
      weight += weights[lightest];
      parents[lightest] = node;
    }
    weights[node] = weight;
  }

  auto& depth_of = weights;
  depth_of[root] = 0;
  for (std::size_t node = root - 1; node > count; --node) {
    depth_of[node] = depth_of[parents[node]] + 1;
  }
  Leaves depths{};
  for (std::size_t i = 0; i < count; ++i) depths[i] = depth_of[parents[i]] + 1;
  return depths;
}

constexpr std::array<std::uint8_t, 256> kReversedBytes = [] {
  std::array<std::uint8_t, 256> reversed{};
  for (unsigned i = 1; i < 256; ++i) reversed[i] = reversed[i / 2] / 2 | (i % 2) << 7U;
  return reversed;
}();

}  // namespace

void choose_code_lengths(std::span<const std::uint32_t> counts, unsigned longest,
                         std::span<SymbolCode> codes) {
  Leaves leaves;
  std::size_t count = 0;
  std::uint32_t total = 0;
  for (std::uint32_t symbol = 0; symbol < counts.size(); ++symbol) {
    leaves[count] = counts[symbol] << kSymbolBits | symbol;
    count += static_cast<std::size_t>(counts[symbol] != 0);
    total += counts[symbol];
    codes[symbol].length = 0;
  }
  for (std::uint32_t symbol = 0; count < 2; ++symbol) {
    if (counts[symbol] == 0) leaves[count++] = symbol;
  }
  sort_leaves(leaves, count);

  // Treating the rarest symbols as less rare flattens the tree, at almost no cost in size.
  std::uint32_t least = (total >> longest) + 1;
  Leaves depths = leaf_depths(leaves, count, least);
  while (depths[0] > longest) depths = leaf_depths(leaves, count, least *= 2);
  for (std::size_t i = 0; i < count; ++i) codes[leaves[i] % (1U << kSymbolBits)].length = depths[i];
}

void assign_code_bits(std::span<SymbolCode> codes) {
  std::array<std::uint32_t, 16> next{};  // For each length, with the code's first bit at bit 15.
  for (const SymbolCode& code : codes) next[code.length] += 0x10000U >> code.length;
  next[0] = 0;
  std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
  for (SymbolCode& code : codes) {
    if (code.length == 0) continue;
    const std::uint32_t bits = next[code.length];
    next[code.length] += 0x10000U >> code.length;
    code.bits = kReversedBytes[bits >> 8U] | kReversedBytes[bits & 0xffU] << 8U;
  }
}

}  // namespace cutatlas
