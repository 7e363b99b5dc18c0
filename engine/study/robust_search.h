// The regime with the best mean objective among those feasible in enough of the samples.
#pragma once

#include <cstddef>
#include <span>

#include "engine/optimum/solver.h"
#include "engine/study/regime_trial.h"

namespace cutatlas {

struct RobustRegime {
  Status status = Status::infeasible;
  Regime regime;
  double objective = 0;  // Its mean over the samples.
};

// `trial` holds `samples` samples. `seeds` are the optima of some of them, at least one, and show
// where to look. On a gearbox every step is tried; a stepless decision is searched from the best of
// the seeds and of a coarse grid around them.
[[nodiscard]] RobustRegime find_robust_regime(const Job& job, RegimeTrial& trial,
                                              std::size_t samples, std::span<const Regime> seeds);

}  // namespace cutatlas
