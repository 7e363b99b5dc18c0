// Geometry in the plane of x = ln n and y = ln S.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>

#include "engine/formula/point.h"

namespace cutatlas {

using Vec2 = std::array<double, 2>;

[[nodiscard]] inline double dot(Vec2 p, Vec2 q) { return p[0] * q[0] + p[1] * q[1]; }
[[nodiscard]] inline double cross(Vec2 p, Vec2 q) { return p[0] * q[1] - p[1] * q[0]; }
[[nodiscard]] inline Vec2 moved(Vec2 from, Vec2 way, double step) {
  return {from[0] + step * way[0], from[1] + step * way[1]};
}

struct HalfPlane {
  Vec2 normal;
  double bound;  // dot(normal, point) <= bound
};

// The regimes from `low` to `high`, in their own units. A decision is held where the two are equal.
struct Box {
  Vec2 low, high;

  [[nodiscard]] std::array<HalfPlane, 4> sides() const;

  // exp(point), put exactly on a side that it touches.
  [[nodiscard]] Regime regime_at(Vec2 point) const;
};

// origin + s way for s from `first` to `last`, with the polygon on its left; `way` has length 1.
struct Edge {
  Vec2 origin, way;
  double first, last;
};

// The part of one row's line that the other rows leave, if any. It may be a single point.
[[nodiscard]] std::optional<Edge> edge_of(std::span<const HalfPlane> rows, std::size_t index);

}  // namespace cutatlas
