// What `solve --json` prints. docs/commands.md lists the keys.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "engine/optimum/answer.h"
#include "engine/optimum/exact/feasible_polygon.h"

namespace cutatlas {

[[nodiscard]] nlohmann::ordered_json answer_json(const Model& model, const Answer& answer);
[[nodiscard]] nlohmann::ordered_json polygon_json(const Model& model, const Point& point,
                                                  const FeasiblePolygon& polygon);

}  // namespace cutatlas
