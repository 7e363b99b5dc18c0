#include "engine/model/outer_grid.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace cutatlas {

std::vector<std::string> outer_names(const Grid& grid) {
  std::vector<std::string> names;
  for (const Variable* axis : grid.axes()) names.push_back(axis->name);
  return names;
}

std::vector<std::size_t> outer_shape(const Grid& grid) {
  std::vector<std::size_t> shape;
  for (const Variable* axis : grid.axes()) shape.push_back(grid[axis->slot].values.size());
  return shape;
}

// The reader refuses a grid whose count would not fit.
std::size_t outer_count(const Grid& grid) {
  const std::vector<std::size_t> shape = outer_shape(grid);
  return std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies<>());
}

Point outer_point(const Grid& grid, std::size_t index) {
  Point point;
  for (std::size_t slot = kMostVariables; slot-- > 0;) {
    const std::vector<double>& values = grid[slot].values;
    if (values.empty()) continue;
    point[slot] = values[index % values.size()];
    index /= values.size();
  }
  return point;
}

Point outer_point(const Grid& grid, std::span<const std::size_t> cell) {
  Point point;
  auto index = cell.begin();
  for (const Variable* axis : grid.axes()) point[axis->slot] = grid[axis->slot].values[*index++];
  return point;
}

PointList outer_points(const Grid& grid, std::size_t first, std::size_t count) {
  PointList points;
  std::size_t stride = 1;  // For how many points a value of the axis lasts.
  for (std::size_t slot = kMostVariables; slot-- > 0;) {
    const std::vector<double>& values = grid[slot].values;
    if (values.empty()) continue;
    points[slot].resize(count);
    std::size_t index = first / stride % values.size();
    std::size_t left = stride - first % stride;
    for (double& value : points[slot]) {
      value = values[index];
      if (--left > 0) continue;
      left = stride;
      if (++index == values.size()) index = 0;
    }
    stride *= values.size();
  }
  return points;
}

Grid thin_outer_axes(const Grid& grid, std::size_t most) {
  std::vector<std::size_t> shape = outer_shape(grid);
  while (std::accumulate(shape.begin(), shape.end(), std::size_t{1}, std::multiplies<>()) > most) {
    std::size_t& longest = *std::max_element(shape.begin(), shape.end());
    if (longest <= 2) break;
    longest -= std::max<std::size_t>(1, longest / 8);
  }
  Grid thinned;
  thinned.variables = grid.variables;
  auto length = shape.begin();
  for (const Variable* variable : grid.axes()) {
    const Axis& axis = grid[variable->slot];
    Axis& kept = thinned[variable->slot] = {{}, {}, axis.place};
    const std::size_t count = *length++;
    for (std::size_t i = 0; i < count; ++i) {
      kept.values.push_back(
          axis.values[i * (axis.values.size() - 1) / std::max<std::size_t>(1, count - 1)]);
    }
  }
  return thinned;
}

PointList sample_outer_points(const Grid& grid, std::size_t most) {
  const Grid thinned = thin_outer_axes(grid, most);
  return outer_points(thinned, 0, outer_count(thinned));
}

}  // namespace cutatlas
