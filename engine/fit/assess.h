// How well a fitted law describes its tests, and how well it predicts tests that it has not seen.
#pragma once

#include "engine/fit/fit.h"

namespace cutatlas {

// Throws Unidentified unless the uncensored trials are at least as many as the coefficients.
void require_enough_trials(const Trials& trials, FitLaw law, std::size_t coefficients);

// Fills in the residuals, R² and suspect rows, and adds the warnings that follow from them.
void assess(Fit& fit);

// Leaves out each trial in turn (each tenth, in a long table), fits the rest and predicts it. The
// root mean square error is of ln(life), or of a response in its own unit, whatever the law.
// A trial that the law cannot do without counts with the error of predicting a repeat of it.
// Unknown for an exact fit.
[[nodiscard]] double cross_validate(const Fit& fit);

}  // namespace cutatlas
