// The hot loops that write the bits of deflate blocks.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/deflate/bit_writer.h"
#include "kernels/deflate/byte_plane.h"
#include "kernels/deflate/deflate_tokens.h"

namespace cutatlas {

constexpr unsigned kLongestCode = 14;  // Four literals fit between two flushes.

struct SymbolCode {
  std::uint16_t bits = 0;  // In the order in which they are written.
  std::uint8_t length = 0;
  std::uint8_t length_with_extra = 0;
};

using SymbolCodes = std::array<SymbolCode, kSymbolCount>;

// The first three bits of a block that is not the last.
enum BlockKind : std::uint8_t { kStoredBlock = 0, kFixedBlock = 2, kDynamicBlock = 4 };

// The body of a block, with its end mark.
void write_tokens(std::span<const DeflateToken> tokens, const SymbolCodes& codes, BitWriter& out);

// The body of a block, with its end mark: literals for the gaps and matches for the runs.
void write_coded_gaps(const BytePlane& plane, const SymbolCodes& codes, BitWriter& out);

// Whole blocks: a stored one for each gap, and for each run one with deflate's fixed codes.
void write_stored_gaps(const BytePlane& plane, const SymbolCodes& fixed_codes, BitWriter& out);

}  // namespace cutatlas
