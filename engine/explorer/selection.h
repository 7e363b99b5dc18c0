// Which outer points a page shows, when it has no room for all.
#pragma once

#include <cstddef>
#include <vector>

#include "engine/job/job.h"

namespace cutatlas {

// Ascending indices into an axis.
struct AxisSelection {
  std::vector<std::size_t> indices;
  bool chosen = false;    // By the user, so never thinned.
  std::size_t share = 1;  // Thinning leaves the axes' lengths in the ratio of their shares.
};

// An entry for each axis of a grid. Every combination is shown.
using Selection = std::vector<AxisSelection>;

// `count` of the indices below `length`, evenly spread: both ends, or the middle if it is one.
[[nodiscard]] std::vector<std::size_t> spread_indices(std::size_t length, std::size_t count);

// `chosen` lists the indices that the user asks for on each axis; none stands for all.
[[nodiscard]] Selection select_points(const Grid& grid,
                                      const std::vector<std::vector<std::size_t>>& chosen);

[[nodiscard]] std::size_t selected_count(const Selection& selection);

// Shortens the longest axes until at most `most` points are left, or only chosen ones.
[[nodiscard]] Selection thinned(Selection selection, std::size_t most);

// Their row-major indices in a grid of this shape, ascending.
[[nodiscard]] std::vector<std::size_t> selected_points(const std::vector<std::size_t>& shape,
                                                       const Selection& selection);

}  // namespace cutatlas
