#include "engine/model/outer_grid.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace cutatlas {

void PointList::push_back(const Point& point) {
  machinability.push_back(point.machinability);
  diameter.push_back(point.diameter);
  depth.push_back(point.depth);
}

Points PointList::view() const { return {diameter.size(), machinability, diameter, depth, {}}; }

std::vector<std::size_t> outer_shape(const Grid& grid) {
  std::vector<std::size_t> shape{grid.machinability.values.size(), grid.diameter.values.size()};
  if (!grid.depth.values.empty()) shape.push_back(grid.depth.values.size());
  return shape;
}

// Three axes of a million points each still fit in 64 bits.
std::size_t outer_count(const Grid& grid) {
  const std::vector<std::size_t> shape = outer_shape(grid);
  return std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies<>());
}

Point outer_point(const Grid& grid, std::size_t index) {
  Point point;
  if (const std::vector<double>& depths = grid.depth.values; !depths.empty()) {
    point.depth = depths[index % depths.size()];
    index /= depths.size();
  }
  const std::vector<double>& diameters = grid.diameter.values;
  point.diameter = diameters[index % diameters.size()];
  point.machinability = grid.machinability.values.at(index / diameters.size());
  return point;
}

PointList outer_points(const Grid& grid, std::size_t first, std::size_t count) {
  PointList points;
  for (auto* column : {&points.machinability, &points.diameter, &points.depth})
    column->reserve(count);
  for (std::size_t i = 0; i < count; ++i) points.push_back(outer_point(grid, first + i));
  return points;
}

Grid thin_outer_axes(const Grid& grid, std::size_t most) {
  std::vector<std::size_t> shape = outer_shape(grid);
  while (std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies<>()) > most) {
    std::size_t& longest = *std::max_element(shape.begin(), shape.end());
    if (longest <= 2) break;
    longest -= std::max<std::size_t>(1, longest / 8);
  }
  const auto thin = [](const Axis& axis, std::size_t count) {
    Axis kept{{}, {}, axis.place};
    for (std::size_t i = 0; i < count; ++i) {
      kept.values.push_back(
          axis.values[i * (axis.values.size() - 1) / std::max<std::size_t>(1, count - 1)]);
    }
    return kept;
  };
  return {thin(grid.machinability, shape[0]),
          thin(grid.diameter, shape[1]),
          thin(grid.depth, shape.size() > 2 ? shape[2] : 0),
          {},
          {}};
}

PointList sample_outer_points(const Grid& grid, std::size_t most) {
  const Grid thinned = thin_outer_axes(grid, most);
  return outer_points(thinned, 0, outer_count(thinned));
}

}  // namespace cutatlas
