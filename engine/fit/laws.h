// Fits a law to tests. Each function throws Unidentified rather than return a law that the tests
// do not fix. docs/methods/fitting.md has the mathematics.
#pragma once

#include <optional>

#include "engine/fit/fit.h"

namespace cutatlas {

// Tool life only: five parameters for one diameter, ten for several.
[[nodiscard]] Fit fit_bell(const Trials& trials);

// Tool life in minutes, or a response, in whichever of speed, feed, depth and diameter vary.
[[nodiscard]] Fit fit_power(const Trials& trials);

// A response only; `law` is linear or quadratic.
[[nodiscard]] Fit fit_polynomial(const Trials& trials, FitLaw law);

// The law given, or else the one that best predicts held-out tests, with the reason.
[[nodiscard]] Fit fit_law(const Trials& trials, std::optional<FitLaw> law = std::nullopt);

}  // namespace cutatlas
