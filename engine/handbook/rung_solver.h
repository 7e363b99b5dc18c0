// The fastest feasible regime that lasts a given life: the same front as the longest life for each
// feed rate, by the solver's quickest path.
#pragma once

#include <memory>
#include <vector>

#include "engine/handbook/draft.h"
#include "engine/optimum/solver.h"

namespace cutatlas {

// Not for two threads at once; copy it.
class RungSolver {
 public:
  RungSolver(const Model& model, LifeMeasure measure);

  // Gives each draft the regime for its `least_life`, and its life. Where there is no such regime,
  // or only `tool_survives` bounds it, the life is NaN.
  void solve(const PointList& points, std::vector<Draft>& drafts);

 private:
  LifeMeasure measure_;
  LimitMask own_limits_;                // The job's; the life's limit is the next bit.
  std::shared_ptr<const Model> model_;  // The job with one more limit, whose bound is free.
  Solver solver_;
};

}  // namespace cutatlas
