// The symbols of deflate (RFC 1951), before they are given codes.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace cutatlas {

constexpr std::size_t kDeflateWindow = 32768;
constexpr std::size_t kShortestMatch = 3;
constexpr std::size_t kLongestMatch = 258;

// Deflate's two alphabets as one: the literals, the end of a block, the lengths, the distances.
constexpr std::uint32_t kEndOfBlock = 256;
constexpr std::uint32_t kFirstLength = 257;
constexpr std::uint32_t kFirstDistance = 286;
constexpr std::uint32_t kSymbolCount = kFirstDistance + 30;

using SymbolCounts = std::array<std::uint32_t, kSymbolCount>;

// A symbol in the low 16 bits, and the value of its extra bits above them.
using DeflateToken = std::uint32_t;

[[nodiscard]] constexpr std::uint32_t symbol_of(DeflateToken token) { return token & 0xffffU; }

[[nodiscard]] constexpr unsigned extra_bits(std::uint32_t symbol) {
  if (symbol >= kFirstDistance + 4) return (symbol - kFirstDistance) / 2 - 1;
  if (symbol >= kFirstLength + 8 && symbol < kFirstDistance - 1) {
    return (symbol - kFirstLength) / 4 - 1;
  }
  return 0;
}

// Lengths and distances are both written as floating-point numbers with `kept` bits of mantissa.
[[nodiscard]] constexpr DeflateToken scaled_token(std::uint32_t first_symbol, unsigned kept,
                                                  std::uint32_t value) {
  const unsigned extra = std::bit_width(value | 1U << kept) - 1 - kept;
  return (first_symbol + (extra << kept) + (value >> extra)) | (value & ((1U << extra) - 1)) << 16U;
}

inline constexpr std::array<DeflateToken, kLongestMatch + 1> kLengthTokens = [] {
  std::array<DeflateToken, kLongestMatch + 1> tokens{};
  for (std::uint32_t length = kShortestMatch; length < kLongestMatch; ++length) {
    tokens[length] = scaled_token(kFirstLength, 2, length - kShortestMatch);
  }
  tokens[kLongestMatch] = kFirstDistance - 1;
  return tokens;
}();

[[nodiscard]] constexpr DeflateToken distance_token(std::uint32_t distance) {
  return scaled_token(kFirstDistance, 1, distance - 1);
}

// Calls take(token) for the matches that copy `length` bytes, at least `kShortestMatch`.
template <class Take>
[[gnu::always_inline]] constexpr void tokens_of_copy(std::size_t length, std::uint32_t distance,
                                                     const Take& take) {
  const DeflateToken back = distance_token(distance);
  while (length > kLongestMatch) {
    const std::size_t part = std::min(kLongestMatch, length - kShortestMatch);
    take(kLengthTokens[part]);
    take(back);
    length -= part;
  }
  take(kLengthTokens[length]);
  take(back);
}

}  // namespace cutatlas
