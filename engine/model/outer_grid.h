// The outer points of a job in row-major order: machinability, diameter, then its other axes.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "engine/formula/point.h"
#include "engine/job/job.h"

namespace cutatlas {

[[nodiscard]] std::vector<std::string> outer_names(const Grid& grid);
[[nodiscard]] std::vector<std::size_t> outer_shape(const Grid& grid);
[[nodiscard]] std::size_t outer_count(const Grid& grid);
[[nodiscard]] Point outer_point(const Grid& grid, std::size_t index);
[[nodiscard]] Point outer_point(const Grid& grid, std::span<const std::size_t> cell);
[[nodiscard]] PointList outer_points(const Grid& grid, std::size_t first, std::size_t count);

// About `most` points or fewer, evenly spread, with both ends of every axis; all, if they fit.
[[nodiscard]] Grid thin_outer_axes(const Grid& grid, std::size_t most);
[[nodiscard]] PointList sample_outer_points(const Grid& grid, std::size_t most);

}  // namespace cutatlas
