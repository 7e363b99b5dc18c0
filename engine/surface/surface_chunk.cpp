#include "engine/surface/surface_chunk.h"

#include <algorithm>
#include <cmath>

#include "engine/surface/column_stage.h"
#include "engine/tiling/chunk_grid.h"

namespace cutatlas {

std::vector<std::size_t> surface_chunk(std::span<const std::size_t> shape, bool balanced) {
  const std::span<const std::size_t> outer = shape.first(shape.size() - 2);
  const std::span<const std::size_t> slice = shape.last(2);

  std::size_t most_of_slice = kSurfaceChunkCells;
  if (balanced) {
    // Reading a slice unpacks (points in a chunk) * (cells in a slice), and reading across unpacks
    // (all points) * (a chunk's cells of one slice). This makes the two equal.
    const double even =
        std::sqrt(static_cast<double>(kSurfaceChunkCells) * static_cast<double>(cell_count(slice)) /
                  static_cast<double>(cell_count(outer)));
    // Below some length of run, chunks compress badly and compute slowly.
    constexpr std::size_t kLeastOfSlice = 64;
    most_of_slice = std::clamp(static_cast<std::size_t>(even), kLeastOfSlice, most_of_slice);
  }

  // Rows are kept long: the kernels and the encoder both work along them.
  const auto even_part = [](std::size_t length, std::size_t most) {
    return run_chunk({&length, 1}, std::min(most, ColumnStage::kLanes)).front();
  };
  const std::size_t feeds = even_part(slice[1], most_of_slice);
  const std::size_t speeds = even_part(slice[0], most_of_slice / feeds);
  std::vector<std::size_t> chunk = run_chunk(outer, kSurfaceChunkCells / (speeds * feeds));
  chunk.insert(chunk.end(), {speeds, feeds});
  return chunk;
}

}  // namespace cutatlas
