// The plots by which a fit is judged.
#pragma once

#include <vector>

#include "engine/fit/fit.h"
#include "io/fit/read_trials.h"
#include "io/fit/svg_plot.h"

namespace cutatlas {

// The law against each factor, with the tests moved along the law to the centre of the others.
[[nodiscard]] std::vector<Plot> law_plots(const Fit& fit);

// Measured against fitted; then the residuals against the fitted value, the row and each factor.
[[nodiscard]] std::vector<Plot> residual_plots(const Fit& fit);

[[nodiscard]] Plot wear_plot(const TrialTable& table);

}  // namespace cutatlas
