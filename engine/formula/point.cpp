#include "engine/formula/point.h"

namespace cutatlas {

Points Points::repeat(const Point& point, std::size_t count) {
  Points points{count, {&point.machinability, 1}, {&point.diameter, 1}, {&point.depth, 1}, {}};
  for (const double& input : point.inputs) points.inputs.emplace_back(&input, 1);
  return points;
}

Point Points::at(std::size_t index) const {
  const auto value = [&](std::span<const double> column) {
    return column.empty() ? 0 : slice_column(column, index, 1).front();
  };
  Point point{value(machinability), value(diameter), value(depth), {}};
  for (const std::span<const double> column : inputs) point.inputs.push_back(value(column));
  return point;
}

Points Points::slice(std::size_t first, std::size_t length) const {
  Points part{length, slice_column(machinability, first, length),
              slice_column(diameter, first, length), slice_column(depth, first, length), inputs};
  for (std::span<const double>& column : part.inputs) column = slice_column(column, first, length);
  return part;
}

}  // namespace cutatlas
