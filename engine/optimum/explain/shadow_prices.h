// What each binding limit costs.
#pragma once

#include <array>
#include <vector>

#include "engine/formula/scalar_evaluator.h"
#include "engine/optimum/interval/interval_model.h"
#include "engine/optimum/problem/analysis.h"

namespace cutatlas {

// From the Lagrange multipliers at an optimum, which in a linear programme are its dual values.
// Where they are not unique, as for a limit given twice, each limit gets its least: what loosening
// it alone would really gain. On a gearbox the steps stay, but for an end that is itself the limit.
class ShadowPrices {
 public:
  explicit ShadowPrices(const Analysis& analysis);

  // One for each limit; NaN for those that bind, if the gain has no slope. `held` marks the
  // decisions that are not free to move.
  [[nodiscard]] std::vector<double> at(const Point& point, Regime optimum, LimitMask binding,
                                       std::array<bool, 2> held);

 private:
  bool price_sides(const Assumption* assumed, int depth);
  bool price_piece(const Assumption* assumed);

  const Analysis& analysis_;
  ScalarEvaluator figures_;
  IntervalModel model_;
  Vec2 at_{};
  LimitMask binding_ = 0;
  std::array<bool, 2> held_{};
  bool is_priced_ = false;
  std::vector<double> prices_;
};

}  // namespace cutatlas
