// The cells of a bit mask. No array needs alignment or padding.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/cells/cell_block.h"

namespace cutatlas {

// Each cell gets the bits of its row and those of its column, indexed as in `CellProduct`.
void spread_masks(const std::uint64_t* of_row, const std::uint64_t* of_column,
                  const CellBlock& block, std::uint64_t* masks);

// Sets `bit` wherever the sum is above its row's bound, or either is NaN.
void mark_above(const CellSum& sum, const double* bound_of_row, std::uint64_t bit,
                const CellBlock& block, std::uint64_t* masks);

// Keeps the low `size` bytes of each mask: 1, 2, 4 or 8.
void narrow_masks(const std::uint64_t* masks, std::size_t count, std::size_t size, void* out);

}  // namespace cutatlas
