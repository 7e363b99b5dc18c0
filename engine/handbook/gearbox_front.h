// On a machine with steps for both decisions: the pairs that no other pair beats.
#pragma once

#include <cstddef>
#include <vector>

#include "engine/handbook/draft.h"
#include "engine/model/regime_evaluator.h"

namespace cutatlas {

[[nodiscard]] bool has_step_pairs(const Machine& machine);

class GearboxFront {
 public:
  GearboxFront(const Model& model, LifeMeasure measure);

  // The feasible pairs at `points[index]` that outlast every pair as fast or faster. Fastest first.
  [[nodiscard]] std::vector<Draft> at(const PointList& points, std::size_t index);

 private:
  LifeMeasure measure_;
  std::vector<double> speeds_, feeds_;  // Every pair, fastest first.
  RegimeEvaluator evaluator_;
};

}  // namespace cutatlas
