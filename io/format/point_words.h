// A point of a job in words.
#pragma once

#include <string>
#include <vector>

#include "engine/model/model.h"
#include "io/format/output_units.h"

namespace cutatlas {

// "machinability 1", "diameter 8.5 mm", and so on for each variable that an answer names.
[[nodiscard]] std::vector<std::string> point_words(const Model& model, const Point& point,
                                                   int digits,
                                                   UnitSystem units = UnitSystem::metric);

}  // namespace cutatlas
