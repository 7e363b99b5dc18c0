// For a job that sweeps a stock: each plan as a ladder, whose rungs are its passes in order.
#pragma once

#include <optional>
#include <vector>

#include "engine/handbook/ladder.h"
#include "engine/handbook/rounder.h"
#include "engine/passes/plan_solver.h"

namespace cutatlas {

// As `LadderMaker`. The depths are the plan's; each speed and feed is rounded within its own
// limits.
class PlanMaker {
 public:
  explicit PlanMaker(const Model& model, double length_unit = 1);

  [[nodiscard]] Ladders make(PointList points, const std::optional<KnownOptima>& /*known*/ = {});

 private:
  // The passes of one kind in the plans in hand.
  struct Kind {
    const Model* model;
    Rounder rounder;
    RegimeEvaluator evaluator;
    PointList points;
    std::vector<std::size_t> rungs;
  };

  void add_pass(const Point& part, const Pass& pass, Ladders& ladders);
  void round(Kind& kind, Ladders& ladders) const;

  const Model* model_;
  PlanSolver solver_;
  std::vector<Kind> kinds_;
};

}  // namespace cutatlas
