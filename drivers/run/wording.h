// Figures as a run's messages give them.
#pragma once

#include <string>

#include "engine/atlas/atlas_plan.h"
#include "io/format/counts.h"

namespace cutatlas {

[[nodiscard]] std::string duration_in_words(double seconds);  // "0.4 s", "3 min 20 s", "7 h 5 min"

// "62,668,800 cells and 1,275 optima".
[[nodiscard]] std::string contents_in_words(const AtlasPlan& plan);

}  // namespace cutatlas
