// Figures as a run's messages give them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "engine/sweep/atlas_plan.h"

namespace cutatlas {

[[nodiscard]] std::string with_commas(std::size_t count);  // "1,275"

// "1 point", "1,275 points". The plural adds an s unless it is given.
[[nodiscard]] std::string counted(std::size_t count, std::string_view one,
                                  std::string_view many = {});

[[nodiscard]] std::string duration_in_words(double seconds);  // "0.4 s", "3 min 20 s", "7 h 5 min"

// "62,668,800 cells and 1,275 optima".
[[nodiscard]] std::string contents_in_words(const AtlasPlan& plan);

}  // namespace cutatlas
