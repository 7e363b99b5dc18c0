// What each binding limit costs.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "engine/optimum/problem/smooth_problem.h"
#include "engine/optimum/solver.h"

namespace cutatlas {

// From the Lagrange multipliers at an optimum, which in a linear programme are its dual values.
// Where they are not unique, as for a limit given twice, each limit gets its least: what loosening
// it alone would really gain. On a gearbox the steps stay, but for an end that is itself the limit.
class ShadowPrices {
 public:
  explicit ShadowPrices(const Analysis& analysis);

  // Fills `optimum.shadow_prices`. `held` marks the decisions that are not free to move.
  void price(const Point& point, std::array<bool, 2> held, Optimum& optimum);

 private:
  std::vector<double> price_in_piece(const Point& point, std::size_t piece,
                                     std::array<bool, 2> held, const Optimum& optimum);

  const Analysis& analysis_;
  ScalarEvaluator figures_;
  std::vector<std::unique_ptr<SmoothProblem>> problems_;
};

}  // namespace cutatlas
