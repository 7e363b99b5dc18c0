// From a model to finished ladders.
#pragma once

#include <optional>
#include <vector>

#include "engine/handbook/drafter.h"
#include "engine/handbook/ladder.h"
#include "engine/handbook/rounder.h"

namespace cutatlas {

// A point's ladder does not depend on the other points. Not for two threads at once; copy it.
class LadderMaker {
 public:
  // Feeds are round in `length_unit`, which is given in mm.
  explicit LadderMaker(const Model& model, double length_unit = 1);

  // Solves for the job's own optima unless they are `known`. Throws InputError at a point that the
  // model cannot describe, and WorkError where a known optimum turns out to break a limit.
  [[nodiscard]] Ladders make(PointList points, const std::optional<KnownOptima>& known = {});

 private:
  KnownOptima solve(const Points& points);
  std::vector<Draft> start_ladders(const KnownOptima& optima, Ladders& ladders);
  void evaluate(const std::vector<Draft>& drafts, Ladders& ladders);
  void move_marks_to_best(Ladders& ladders) const;

  const Model* model_;
  Solver solver_;
  Drafter drafter_;
  Rounder rounder_;
  RegimeEvaluator start_evaluator_;  // The life and the effective machinability.
  RegimeEvaluator evaluator_;
};

}  // namespace cutatlas
