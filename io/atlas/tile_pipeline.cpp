#include "io/atlas/tile_pipeline.h"

#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <vector>

namespace cutatlas {

void run_tile_pipeline(const TileStages& stages, std::size_t stride) {
  constexpr std::size_t kTilesPerThread = 4;  // Enough to ride out a slow tile or a slow write.
  const std::size_t threads = tbb::this_task_arena::max_concurrency();
  // Tiles leave in the order in which they came, so a ring of them is never overtaken.
  std::vector<EncodedTile> ring(threads * stride == 1 ? 1 : kTilesPerThread * threads * stride);
  std::size_t claimed = 0;

  const auto claim = [&](tbb::flow_control& control) {
    EncodedTile* tile = &ring[claimed++ % ring.size()];
    if (!stages.claim(*tile)) control.stop();
    return tile;
  };
  const auto fill = [&](EncodedTile* tile) {
    stages.fill(*tile);
    return tile;
  };
  const auto deliver = [&](EncodedTile* tile) { stages.deliver(*tile); };
  tbb::parallel_pipeline(
      ring.size(),
      tbb::make_filter<void, EncodedTile*>(tbb::filter_mode::serial_in_order, claim) &
          tbb::make_filter<EncodedTile*, EncodedTile*>(tbb::filter_mode::parallel, fill) &
          tbb::make_filter<EncodedTile*, void>(tbb::filter_mode::serial_in_order, deliver));
}

}  // namespace cutatlas
