#include "io/codec/block_codes.h"

#include <algorithm>
#include <array>
#include <span>

#include "io/codec/huffman.h"

namespace cutatlas {
namespace {

void add_extra_lengths(SymbolCodes& codes) {
  for (std::uint32_t symbol = 0; symbol < kSymbolCount; ++symbol) {
    codes[symbol].length_with_extra = codes[symbol].length + extra_bits(symbol);
  }
}

// The header spells the code lengths in an alphabet of its own: 0 to 15, and three for repeats.
constexpr std::size_t kHeaderSymbols = 19;
constexpr std::array<std::uint8_t, kHeaderSymbols> kHeaderOrder{16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                                11, 4,  12, 3, 13, 2, 14, 1, 15};

struct HeaderWord {
  std::uint8_t symbol, extra, extra_bits;
};

// Only zeros are run together: other lengths seldom repeat for long.
std::size_t spell_lengths(const SymbolCodes& codes, std::array<HeaderWord, kSymbolCount>& words) {
  std::size_t count = 0;
  for (std::size_t at = 0; at < kSymbolCount;) {
    std::uint8_t zeros = 0;
    while (zeros < 138 && at + zeros < kSymbolCount && codes[at + zeros].length == 0) ++zeros;
    if (zeros < 3) {
      words[count++] = {codes[at++].length, 0, 0};
      continue;
    }
    words[count++] = zeros < 11 ? HeaderWord{17, static_cast<std::uint8_t>(zeros - 3), 3}
                                : HeaderWord{18, static_cast<std::uint8_t>(zeros - 11), 7};
    at += zeros;
  }
  return count;
}

void write_header(const SymbolCodes& codes, BitWriter& writer) {
  std::array<HeaderWord, kSymbolCount> storage;
  const std::span words(storage.data(), spell_lengths(codes, storage));
  std::array<std::uint32_t, kHeaderSymbols> counts{};
  for (const HeaderWord& word : words) ++counts[word.symbol];
  std::array<SymbolCode, kHeaderSymbols> header_codes;
  choose_code_lengths(counts, 7, header_codes);
  assign_code_bits(header_codes);

  BitWriter out = writer;
  out.put(kDynamicBlock, 3);
  out.put(kFirstDistance - kFirstLength, 5);
  out.put(kSymbolCount - kFirstDistance - 1, 5);
  out.write(kHeaderSymbols - 4, 4);
  for (const std::uint8_t symbol : kHeaderOrder) out.write(header_codes[symbol].length, 3);
  for (const HeaderWord& word : words) {
    out.put(header_codes[word.symbol].bits, header_codes[word.symbol].length);
    out.write(word.extra, word.extra_bits);
  }
  writer = out;
}

}  // namespace

const SymbolCodes& fixed_codes() {
  static const SymbolCodes kCodes = [] {
    // Two lengths that never occur take part in the code all the same.
    std::array<SymbolCode, kFirstDistance + 2> first_alphabet;
    for (std::size_t i = 0; i < first_alphabet.size(); ++i) {
      first_alphabet[i].length = i < 144 || i >= 280 ? 8 : (i < kEndOfBlock ? 9 : 7);
    }
    assign_code_bits(first_alphabet);
    SymbolCodes codes;
    codes.fill({.length = 5});
    assign_code_bits(std::span(codes).subspan(kFirstDistance));
    std::copy_n(first_alphabet.begin(), kFirstDistance, codes.begin());
    add_extra_lengths(codes);
    return codes;
  }();
  return kCodes;
}

SymbolCodes start_dynamic_block(SymbolCounts counts, BitWriter& out) {
  counts[kEndOfBlock] = 1;
  SymbolCodes codes;
  const auto code_alphabet = [&](std::size_t first, std::size_t end) {
    const std::span part = std::span(codes).subspan(first, end - first);
    choose_code_lengths(std::span(counts).subspan(first, end - first), kLongestCode, part);
    assign_code_bits(part);
  };
  code_alphabet(0, kFirstDistance);
  code_alphabet(kFirstDistance, kSymbolCount);
  add_extra_lengths(codes);
  write_header(codes, out);
  return codes;
}

}  // namespace cutatlas
