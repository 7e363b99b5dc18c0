#include "io/explorer/shown_optima.h"

#include <tbb/blocked_range.h>
#include <tbb/parallel_for.h>

#include "engine/model/check_job.h"
#include "engine/model/outer_grid.h"
#include "engine/tiling/chunk_grid.h"
#include "io/atlas/atlas_reader.h"
#include "io/atlas/optimum_statuses.h"

namespace cutatlas {
namespace {

// Reads only the blocks of the outer grid that hold a point, so memory is flat in the atlas's size.
void take_stored(const AtlasReader& atlas, const Grid& grid, std::span<const std::size_t> points,
                 std::vector<Optimum>& optima) {
  const std::vector<std::size_t> shape = outer_shape(grid);
  const ChunkGrid blocks(shape, run_chunk(shape, std::size_t{1} << 18U));
  for (std::size_t i = 0; i < points.size();) {
    const std::size_t block = blocks.number_of(unravel(points[i], shape));
    const Hyperslab slab{blocks.origin(block), blocks.extent(block)};
    const auto speeds = atlas.read("optimum_spindle_speed", slab);
    const auto feeds = atlas.read("optimum_feed", slab);
    const auto statuses = read_optimum_statuses(atlas, slab);
    const auto bindings = atlas.read_flags("optimum_binding", slab);
    const std::size_t first = blocks.first_cell(block);
    for (; i < points.size() && points[i] - first < speeds.size(); ++i) {
      const std::size_t cell = points[i] - first;
      optima[i].status = statuses[cell];
      optima[i].regime = {speeds[cell], feeds[cell]};
      optima[i].binding = bindings[cell];
    }
  }
}

}  // namespace

std::vector<Optimum> shown_optima(const Model& model, const AtlasReader* atlas,
                                  std::span<const std::size_t> points) {
  const Grid& grid = model.job().grid;
  PointList list;
  for (const std::size_t point : points) list.push_back(outer_point(grid, point));
  if (Diagnostics faults = check_points(model, list.view()); !faults.empty()) {
    throw InputError(std::move(faults));
  }

  std::vector<Optimum> optima(points.size());
  const Solver prototype(model);
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, points.size()), [&](const auto& range) {
    Solver solver(prototype);
    for (std::size_t i = range.begin(); i < range.end(); ++i) {
      optima[i] = solver.explain(outer_point(grid, points[i]));
    }
  });
  if (atlas) take_stored(*atlas, grid, points, optima);
  return optima;
}

}  // namespace cutatlas
