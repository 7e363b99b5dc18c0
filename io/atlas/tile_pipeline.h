// Moves tiles through three stages: claimed in order, filled in parallel, delivered in order.
#pragma once

#include <cstddef>
#include <functional>

#include "io/atlas/encoded_tile.h"

namespace cutatlas {

struct TileStages {
  std::function<bool(EncodedTile&)> claim;  // Sets the record's tile; false ends the work.
  std::function<void(EncodedTile&)> fill;
  std::function<void(EncodedTile&)> deliver;
};

// A few tiles for each thread are under way at once, and that bounds the memory. If only one tile
// in `stride` is filled here, `stride` times as many are. An exception ends it and is passed on.
void run_tile_pipeline(const TileStages& stages, std::size_t stride = 1);

}  // namespace cutatlas
