// Fills one chunk of every surface at a time.
#pragma once

#include <memory>
#include <vector>

#include "engine/surface/cell_plan.h"
#include "engine/tiling/chunk_grid.h"
#include "engine/tiling/product.h"

namespace cutatlas {

// What the workers share. A tile is the chunk with that number, in each of the arrays.
struct SurfaceLayout {
  std::vector<double> speeds, feeds;
  ChunkGrid chunks;
  std::vector<ArraySpec> arrays;
  CellPlan factored, as_written;
};

// Both arguments must outlive the worker.
[[nodiscard]] std::unique_ptr<TileWorker> make_surface_worker(const Job& job,
                                                              const SurfaceLayout& layout);

}  // namespace cutatlas
