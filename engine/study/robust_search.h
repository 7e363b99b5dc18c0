// The regime with the best mean objective among those feasible in enough of the samples.
#pragma once

#include <cstddef>

#include "engine/model/status.h"
#include "engine/study/regime_trial.h"

namespace cutatlas {

struct RobustRegime {
  Status status = Status::infeasible;
  double gap = 0;  // See `is_proved`.
  Regime regime;
  double objective = 0;  // Its mean over the samples.
};

// By branch and bound over all regimes. `trial` is of the same model, whose free inputs the samples
// give, and the regime must be feasible in `needed` of them.
[[nodiscard]] RobustRegime find_robust_regime(const Model& model, RegimeTrial& trial,
                                              const Points& samples, std::size_t needed);

}  // namespace cutatlas
