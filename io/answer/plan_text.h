// A plan of passes as a table for the terminal.
#pragma once

#include <string>

#include "engine/optimum/answer.h"
#include "io/format/output_units.h"

namespace cutatlas {

// A line for each pass, then the totals. Each regime keeps its limits as it is printed.
[[nodiscard]] std::string plan_text(const Model& model, const Answer& answer, UnitSystem units);

}  // namespace cutatlas
