// The optimum where a spindle's curve of power or torque cuts off the polygon's own.
#pragma once

#include <optional>

#include "engine/optimum/exact/relaxation.h"

namespace cutatlas {

// The best regime that lies on one of the problem's curves and meets all the rest of it, or `rival`
// if that is better. The rival must meet the whole problem.
[[nodiscard]] std::optional<Regime> search_curve_edges(const RelaxedProblem& problem,
                                                       std::optional<Regime> rival = std::nullopt);

}  // namespace cutatlas
