// The region that the power-law limits leave: a convex polygon in ln n and ln S.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "engine/formula/point.h"
#include "engine/model/model.h"

namespace cutatlas {

struct FeasiblePolygon {
  struct Corner {
    Regime regime;
    bool at_infinity = false;          // It only marks the way in which an open polygon runs.
    std::optional<std::size_t> limit;  // Along the side to the next corner; none if that is open.
  };
  std::vector<Corner> corners;  // Anticlockwise, speed to the right; empty if the limits clash.
  LimitMask curved = 0;         // The limits that are not power laws, and so not part of it.
};

[[nodiscard]] FeasiblePolygon feasible_polygon(const Model& model, const Point& point);

}  // namespace cutatlas
