#include "engine/optimum/problem/plane.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace cutatlas {

std::array<HalfPlane, 4> Box::sides() const {
  return {{{{-1, 0}, -std::log(low[0])},
           {{1, 0}, std::log(high[0])},
           {{0, -1}, -std::log(low[1])},
           {{0, 1}, std::log(high[1])}}};
}

Regime Box::regime_at(Vec2 point) const {
  const auto snapped = [&](std::size_t axis) {
    constexpr double kTouch = 1e-13;
    const double value = std::exp(point[axis]);
    if (value >= high[axis] * (1 - kTouch)) return high[axis];
    return value <= low[axis] * (1 + kTouch) ? low[axis] : value;
  };
  return {snapped(0), snapped(1)};
}

std::optional<Edge> edge_of(std::span<const HalfPlane> rows, std::size_t index) {
  constexpr double kSlack = 1e-11;
  const auto [normal, bound] = rows[index];
  const double length = std::sqrt(dot(normal, normal));
  if (!(length > 0) || !std::isfinite(bound)) return std::nullopt;
  Edge edge{moved({0, 0}, normal, bound / (length * length)),
            {-normal[1] / length, normal[0] / length},
            -std::numeric_limits<double>::infinity(),
            std::numeric_limits<double>::infinity()};
  for (const HalfPlane& row : rows) {
    const double approach = dot(row.normal, edge.way);
    const double room = row.bound - dot(row.normal, edge.origin);
    const double size = std::abs(row.normal[0]) + std::abs(row.normal[1]);
    if (std::isnan(room)) return std::nullopt;
    if (std::abs(approach) <= 1e-13 * size) {
      if (room < -kSlack * size) return std::nullopt;
    } else if (approach > 0) {
      edge.last = std::min(edge.last, room / approach);
    } else {
      edge.first = std::max(edge.first, room / approach);
    }
  }
  if (!(edge.first <= edge.last + kSlack) || !std::isfinite(edge.first + edge.last))
    return std::nullopt;
  edge.last = std::max(edge.first, edge.last);
  return edge;
}

}  // namespace cutatlas
