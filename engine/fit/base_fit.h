// Adjusts a known model to a new material or a new condition, which takes only a few tests.
#pragma once

#include "engine/fit/fit.h"
#include "engine/job/job.h"

namespace cutatlas {

// The parameter "machinability": the k at which the base's life law best meets the trials.
[[nodiscard]] Fit fit_machinability(const Job& base, const Trials& trials);

// The parameters "speed" and, for a bell, "feed": one more entry of the base's [corrections]. They
// are the move of the bell's peak; where the trials cannot tell the two apart, they are equal.
[[nodiscard]] Fit fit_correction(const Job& base, const Trials& trials);

}  // namespace cutatlas
