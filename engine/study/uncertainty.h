// What the uncertain inputs do to the optimum at one outer point.
#pragma once

#include <limits>
#include <memory>
#include <vector>

#include "engine/model/regime_evaluator.h"
#include "engine/passes/plan_solver.h"
#include "engine/study/check_study.h"
#include "engine/study/regime_trial.h"
#include "engine/study/sobol_indices.h"
#include "engine/study/study_limits.h"

namespace cutatlas {

// Each figure has its own quantile, over the samples that have an optimum.
struct OptimumQuantile {
  double probability = 0;
  double objective = 0, spindle_speed = 0, feed = 0, tool_life = 0;
};

// Numbers are NaN where the status is not `optimal`. For a plan of passes it is `invalid`.
struct RobustResult {
  static constexpr double kNone = std::numeric_limits<double>::quiet_NaN();

  Status status = Status::infeasible;
  double gap = kNone;  // Also of the other statuses: see `is_proved`.
  double spindle_speed = kNone, feed = kNone;
  double objective = kNone;  // Its mean over the samples.
  double share = kNone;      // Of the samples in which it is feasible.
  LimitMask binding = 0;     // The limits that it touches or breaks in any sample.
  bool extrapolated = false;
};

struct UncertaintyResult {
  std::vector<OptimumQuantile> quantiles;
  std::vector<SobolIndices> indices;  // Of the optimal objective.
  double mean_objective = 0;          // Of each sample's own optimum.
  double infeasible_share = 0, unbounded_share = 0;
  double backstop_share = 0;  // Of the samples in which `tool_survives` binds.
  double kept_share = 0;      // Of those in which the job's own optimum is feasible.
  RobustResult robust;
};

// Not for two threads at once; copy it.
class UncertaintySolver {
 public:
  // The model has no free inputs, its study has uncertain ones, and it must outlive the solver.
  explicit UncertaintySolver(const Model& model);

  [[nodiscard]] UncertaintyResult solve(const Point& point);

 private:
  [[nodiscard]] RobustResult robust(const Points& samples, const Optima& optima);
  [[nodiscard]] const Outcomes& keep(const Points& samples, Regime regime);

  const StudySpec& study_;
  StudyLimits limits_;
  std::shared_ptr<const SampleDesign> design_;
  std::shared_ptr<const Model> model_;  // With the uncertain inputs free.
  PlanSolver own_solver_, solver_;
  RegimeEvaluator evaluator_;
  RegimeTrial trial_;
};

}  // namespace cutatlas
