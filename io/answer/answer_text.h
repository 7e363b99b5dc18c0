// What `solve` prints for a person.
#pragma once

#include <string>

#include "engine/optimum/answer.h"
#include "engine/optimum/exact/feasible_polygon.h"
#include "io/format/output_units.h"

namespace cutatlas {

[[nodiscard]] std::string answer_text(const Model& model, const Answer& answer, UnitSystem units);
[[nodiscard]] std::string polygon_text(const Model& model, const Point& point,
                                       const FeasiblePolygon& polygon, UnitSystem units);

}  // namespace cutatlas
