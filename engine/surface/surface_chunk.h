// The shape of the surfaces' chunks.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace cutatlas {

// With its shuffled copy, a chunk of this many floats stays in the second-level cache.
constexpr std::size_t kSurfaceChunkCells = std::size_t{1} << 16U;

// `shape` is the outer axes, then the speeds and the feeds, of each of which a chunk takes at most
// `ColumnStage::kLanes`. A plain chunk holds as much of a slice as it can, and then more slices. A
// balanced one makes a slice and a plane across the outer axes about as quick to read.
[[nodiscard]] std::vector<std::size_t> surface_chunk(std::span<const std::size_t> shape,
                                                     bool balanced);

}  // namespace cutatlas
