// Why an answer should not be taken as it stands.
#pragma once

#include <string>

#include "engine/optimum/answer.h"
#include "io/format/output_units.h"

namespace cutatlas {

// Which figures lie outside which ranges, if the answer is extrapolated.
[[nodiscard]] std::string extrapolation_text(const Model& model, const Answer& answer,
                                             UnitSystem units);

// What must be said even beside JSON.
[[nodiscard]] Diagnostics answer_warnings(const Model& model, const Answer& answer);

}  // namespace cutatlas
