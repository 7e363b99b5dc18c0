// How the optimum moves with each input: d ln(optimum) / d ln(input), by solving again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "engine/passes/plan_solver.h"

namespace cutatlas {

// Which way of moving the input an elasticity describes. It is one-sided at a kink or a jump of the
// optimum, and where the input may not move the other way, as an efficiency of 1 cannot rise.
enum class Side : std::uint8_t { both, rising, falling };

[[nodiscard]] const char* name_of(Side side);

// NaN where there is no optimum.
struct Elasticity {
  double objective, spindle_speed, feed, tool_life;
  Side side = Side::both;
};

// The keys of the inputs that are not 0, and of those that the job's study makes uncertain.
[[nodiscard]] std::vector<std::string> study_inputs(const Job& job);

// Not for two threads at once; copy it.
class ElasticitySolver {
 public:
  explicit ElasticitySolver(const Job& job, const SolverOptions& options = {});

  [[nodiscard]] const std::vector<std::string>& inputs() const { return inputs_; }

  // For each input in turn, an elasticity for each point. The points have no inputs of their own.
  [[nodiscard]] std::vector<Elasticity> solve(const Points& points);

 private:
  std::vector<std::string> inputs_;
  std::shared_ptr<const Model> model_;  // With a factor on each input.
  PlanSolver solver_;
};

}  // namespace cutatlas
