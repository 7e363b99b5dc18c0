// A regime's figures for people.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/formula/point.h"
#include "engine/model/model.h"
#include "io/format/output_units.h"

namespace cutatlas {

// One for each of the model's quantities, as `values` has, without its unit. The speed and the feed
// of a feasible regime are feasible as they are printed, and an endless life is "over 10,000".
[[nodiscard]] std::vector<std::string> shown_values(const Model& model, const Point& point,
                                                    std::span<const double> values, int digits,
                                                    UnitSystem units = UnitSystem::metric);

}  // namespace cutatlas
