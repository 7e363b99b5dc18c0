// The outer points of a job in row-major order: machinability, diameter and, in turning, depth.
#pragma once

#include <cstddef>
#include <vector>

#include "engine/formula/point.h"
#include "engine/job/job.h"

namespace cutatlas {

// Columns that own their values.
struct PointList {
  std::vector<double> machinability, diameter, depth;

  void push_back(const Point& point);
  [[nodiscard]] Points view() const;
};

[[nodiscard]] std::vector<std::size_t> outer_shape(const Grid& grid);
[[nodiscard]] std::size_t outer_count(const Grid& grid);
[[nodiscard]] Point outer_point(const Grid& grid, std::size_t index);
[[nodiscard]] PointList outer_points(const Grid& grid, std::size_t first, std::size_t count);

// About `most` points or fewer, evenly spread, with both ends of every axis; all, if they fit.
[[nodiscard]] Grid thin_outer_axes(const Grid& grid, std::size_t most);
[[nodiscard]] PointList sample_outer_points(const Grid& grid, std::size_t most);

}  // namespace cutatlas
