// The optimum in each scenario, and what keeping the job's own optimum there would lose.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/formula/batch_evaluator.h"
#include "engine/passes/plan_solver.h"

namespace cutatlas {

struct ScenarioOptima {
  const Optima* optima = nullptr;

  // The share by which the kept regime is worse: +inf where it breaks a limit, and NaN where there
  // is none to keep or nothing to compare it with.
  std::vector<double> regret;
  std::vector<std::uint8_t> extrapolated;
};

// Not for two threads at once; copy it.
class ScenarioSolver {
 public:
  explicit ScenarioSolver(const Model& model);  // Its free inputs are what the scenarios vary.

  // The kept decisions are columns like those of `points`. Valid until the next call.
  const ScenarioOptima& solve(const Points& points, std::span<const double> kept_speed,
                              std::span<const double> kept_feed);

  // The same where the points give a stock, and keep one plan; it is empty if there is none.
  const ScenarioOptima& solve(const Points& points, std::span<const Pass> kept);

 private:
  const Model& model_;
  PlanSolver solver_;
  BatchEvaluator regret_, extrapolated_;
  ScenarioOptima result_;
};

}  // namespace cutatlas
