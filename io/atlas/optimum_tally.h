// Counts of what became of an atlas's outer points.
#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "engine/model/status.h"
#include "io/atlas/atlas_reader.h"

namespace cutatlas {

struct PointCount {
  std::size_t count = 0;
  std::size_t first = 0;  // In row-major order, over the categories and the outer axes.
};

struct OptimumTally {
  PointCount optimal, infeasible, unbounded;
  PointCount extrapolated, unlimited;         // Of the optimal: `unlimited` have no binding limit.
  PointCount unusable, short_lived;           // Of the optimal too, but no point is both.
  std::vector<PointCount> binding;            // For each limit.
  std::map<LimitMask, PointCount> conflicts;  // Of the infeasible.
  Unproved unproved;
};

// Masks have the atlas's own bits. Of a family, any member will do as `model`.
// Reads a block at a time, so its memory does not grow with the grid.
[[nodiscard]] OptimumTally tally_optima(const AtlasReader& atlas, const Model& model);

}  // namespace cutatlas
