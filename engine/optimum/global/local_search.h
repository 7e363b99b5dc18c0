// From a seed to the nearest local optimum of a smooth problem.
#pragma once

#include <optional>

#include "engine/optimum/problem/smooth_problem.h"

namespace cutatlas {

struct LocalOptimum {
  Vec2 at;
  bool is_exact = false;  // It meets the optimality conditions; otherwise the descent stalled.
};

// `low` and `high` bound the logarithms; a decision is held where they are equal. NLopt's SLSQP
// finds the optimum and Newton's method on its optimality conditions finishes it. NLopt may report
// success at an infeasible point, so its verdict is ignored: only a feasible point is returned.
[[nodiscard]] std::optional<LocalOptimum> descend(SmoothProblem& problem, Vec2 seed, Vec2 low,
                                                  Vec2 high);

}  // namespace cutatlas
