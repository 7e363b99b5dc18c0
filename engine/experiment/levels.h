// Picks the values at which a factor is tested.
#pragma once

#include <cstddef>
#include <vector>

#include "engine/formula/point.h"

namespace cutatlas {

// `count` of the values, evenly spread by index, with both ends; all of them if there are fewer.
[[nodiscard]] std::vector<double> spread_over(const std::vector<double>& values, std::size_t count);

[[nodiscard]] double nearest_value(const std::vector<double>& values, double wanted);  // In ratio.

// By speed, then feed.
[[nodiscard]] std::vector<Regime> every_pair(const std::vector<double>& speeds,
                                             const std::vector<double>& feeds);

}  // namespace cutatlas
