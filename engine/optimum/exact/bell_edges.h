// The bell law's optimum where a slanted power-law limit, or a life in minutes, makes the problem
// not convex.
#pragma once

#include <optional>

#include "engine/optimum/exact/relaxation.h"

namespace cutatlas {

// Whether a regime meets the problem's slanted rows and its floors.
[[nodiscard]] bool meets_bell_rows(const RelaxedProblem& problem, Regime regime);

// For a problem whose answer from the kernels fails `meets_bell_rows`. Nothing if it is
// infeasible.
[[nodiscard]] std::optional<Regime> search_bell_edges(const RelaxedProblem& problem);

}  // namespace cutatlas
