// Moves exact regimes to round ones that are themselves feasible.
#pragma once

#include <cstddef>
#include <vector>

#include "engine/handbook/dial.h"
#include "engine/handbook/draft.h"
#include "engine/model/regime_evaluator.h"

namespace cutatlas {

// The nearest round regime often breaks the limit that the exact one touches. So the round regimes
// on all sides are evaluated, and the best feasible one is taken. Where none is feasible, or the
// best loses too much, it looks wider, then with more digits, and at last keeps the exact regime.
class Rounder {
 public:
  // The share of its aim that a rung may lose: the job's optimum, another objective's, and the
  // rest.
  static constexpr double kOptimumLoss = 0.01, kLandmarkLoss = 0.03, kRungLoss = 0.08;

  Rounder(const Model& model, LifeMeasure measure, double length_unit);

  // Changes each draft's regime and life. Their order is not kept.
  void round(const PointList& points, std::vector<Draft>& drafts);

 private:
  struct Attempt {
    int extra_digits;
    std::size_t width;  // Settings tried for each decision.
  };

  // Moves the drafts that it can round from `pending` to `done`.
  void attempt(Attempt attempt, const PointList& points, std::vector<Draft>& pending,
               std::vector<Draft>& done);
  void list_candidates(Attempt attempt, const std::vector<Draft>& drafts);
  bool take_best(const Outcomes& outcomes, std::size_t first, std::size_t count,
                 Draft& draft) const;

  const Model* model_;
  LifeMeasure measure_;
  ObjectiveSet own_objective_;
  double life_kept_;  // The share of its `least_life` that a rung must last.
  Dial speed_dial_, feed_dial_;
  RegimeEvaluator evaluator_;  // One output for each objective.
  std::vector<double> speeds_, feeds_, printed_feeds_;
};

}  // namespace cutatlas
