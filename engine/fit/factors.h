// Which factors a table of tests can tell apart.
#pragma once

#include "engine/fit/fit.h"

namespace cutatlas {

// Sets `fit.factors` to those of `speed`, feed, depth and diameter that vary, and warns of the
// others. Throws Unidentified if none varies.
void choose_factors(Fit& fit, Factor speed);

// Warns where the fit's factors vary nearly together. Throws Unidentified where they do so closely
// that their effects cannot be separated.
void check_independence(Fit& fit);

}  // namespace cutatlas
