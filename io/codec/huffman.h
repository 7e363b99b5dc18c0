// Prefix codes for deflate's alphabets.
#pragma once

#include <cstdint>
#include <span>

#include "kernels/deflate/deflate_bits.h"

namespace cutatlas {

// Sets the `length` of each code, to at most `longest`; it is 0 for an unused symbol, unless that
// is needed to make two. The code is complete, as zlib demands. There are at most `kFirstDistance`
// symbols, and their counts sum to less than 2^22.
void choose_code_lengths(std::span<const std::uint32_t> counts, unsigned longest,
                         std::span<SymbolCode> codes);

// Sets the `bits` of each code from the lengths, as RFC 1951 lays down.
void assign_code_bits(std::span<SymbolCode> codes);

}  // namespace cutatlas
