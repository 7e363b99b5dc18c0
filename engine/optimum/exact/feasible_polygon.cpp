#include "engine/optimum/exact/feasible_polygon.h"

#include <algorithm>
#include <cmath>

#include "engine/optimum/exact/relaxation.h"

namespace cutatlas {
namespace {

struct PolygonSide {
  double angle;
  Vec2 start;
  std::optional<std::size_t> limit;
};

// The half-planes that are the same in every piece of the model, with their limits.
std::vector<std::pair<HalfPlane, std::size_t>> common_planes(const Analysis& analysis,
                                                             const Point& point,
                                                             LimitMask& curved) {
  const AnalysedPiece& first = analysis.pieces.front();
  const std::size_t limit_count = analysis.model.limits().size();
  for (const AnalysedPiece& piece : analysis.pieces) {
    curved |= piece.structure.curved;
    for (std::size_t i = 0; i < limit_count; ++i) {
      const Constraint& limit = piece.constraints[i];
      const Constraint& same = first.constraints[i];
      if (limit.lesser != same.lesser || limit.greater != same.greater) curved |= limit.owners;
    }
  }
  Relaxation relaxation(analysis, first);
  BatchEvaluator figures(analysis.graph, relaxation.figure_nodes());
  figures.set_points(Points::repeat(point));
  relaxation.set_figures(figures, 0, 1);
  auto planes = relaxation.half_planes(0);
  std::erase_if(planes, [&](const auto& plane) {
    return plane.second >= limit_count || ((curved >> plane.second) & 1U) != 0;
  });
  std::stable_sort(planes.begin(), planes.end(),
                   [](const auto& a, const auto& b) { return a.second < b.second; });
  return planes;
}

}  // namespace

FeasiblePolygon feasible_polygon(const Model& model, const Point& point) {
  FeasiblePolygon polygon;
  const auto planes =
      common_planes(Analysis(model, model.job().objective, true), point, polygon.curved);
  std::vector<HalfPlane> rows;
  rows.reserve(planes.size() + 4);
  for (const auto& plane : planes) rows.push_back(plane.first);
  for (const Vec2 normal : {Vec2{-1, 0}, Vec2{1, 0}, Vec2{0, -1}, Vec2{0, 1}})
    rows.push_back({normal, kReach});

  // A limit that only touches a corner is no side, unless the polygon is that one point.
  std::vector<PolygonSide> sides;
  std::optional<PolygonSide> touch;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::optional<Edge> edge = edge_of(rows, i);
    if (!edge) continue;
    const PolygonSide side{std::atan2(edge->way[1], edge->way[0]),
                           moved(edge->origin, edge->way, edge->first),
                           i < planes.size() ? std::optional(planes[i].second) : std::nullopt};
    const auto is_same = [&](const PolygonSide& other) {
      return std::cos(other.angle - side.angle) > 1 - 1e-15;
    };
    if (!touch) touch = side;
    if (edge->last - edge->first > 1e-10 && std::none_of(sides.begin(), sides.end(), is_same))
      sides.push_back(side);
  }
  if (sides.empty() && touch) sides.push_back(*touch);
  std::sort(sides.begin(), sides.end(),
            [](const auto& a, const auto& b) { return a.angle < b.angle; });

  for (const PolygonSide& side : sides) {
    const double farthest = std::max(std::abs(side.start[0]), std::abs(side.start[1]));
    polygon.corners.push_back(
        {{std::exp(side.start[0]), std::exp(side.start[1])}, farthest > kReach - 1e-6, side.limit});
  }
  return polygon;
}

}  // namespace cutatlas
