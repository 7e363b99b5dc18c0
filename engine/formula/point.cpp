#include "engine/formula/point.h"

#include <algorithm>

namespace cutatlas {

Points Points::repeat(const Point& point, std::size_t count) {
  Points points{count};
  for (std::size_t slot = 0; slot < kMostVariables; ++slot) points[slot] = {&point.values[slot], 1};
  for (const double& input : point.inputs) points.inputs.emplace_back(&input, 1);
  return points;
}

Point Points::at(std::size_t index) const {
  const auto value = [&](std::span<const double> column) {
    return column.empty() ? kNotGiven : slice_column(column, index, 1).front();
  };
  Point point;
  std::transform(columns.begin(), columns.end(), point.values.begin(), value);
  for (const std::span<const double> column : inputs) point.inputs.push_back(value(column));
  return point;
}

Points Points::slice(std::size_t first, std::size_t length) const {
  Points part{length, columns, inputs};
  for (std::span<const double>& column : part.columns) column = slice_column(column, first, length);
  for (std::span<const double>& column : part.inputs) column = slice_column(column, first, length);
  return part;
}

Points PointList::view() const {
  Points points{size()};
  std::copy(columns.begin(), columns.end(), points.columns.begin());
  return points;
}

void PointList::push_back(const Point& point) {
  const std::size_t earlier = size();
  for (std::size_t slot = 0; slot < kMostVariables; ++slot) {
    std::vector<double>& column = columns[slot];
    if (column.empty()) {
      if (!point.has(slot) && slot != kDiameter) continue;
      column.resize(earlier, kNotGiven);
    }
    column.push_back(point[slot]);
  }
}

void PointList::clear() {
  for (std::vector<double>& column : columns) column.clear();
}

}  // namespace cutatlas
