// The optimum of a model at one point, whatever its formulas, with a bound that proves it.
#pragma once

#include <optional>

#include "engine/optimum/global/branch_and_bound.h"
#include "engine/optimum/problem/feasibility_check.h"

namespace cutatlas {

// The parts of an interval model that `log_criterion` needs.
[[nodiscard]] std::array<NodeId, 4> criterion_parts(const Analysis& analysis);
[[nodiscard]] IntervalModel::Id log_criterion(IntervalModel& model);

class GeneralSearch : private Landscape {
 public:
  enum class Goal : std::uint8_t { best, any, longest_life };

  struct Found {
    std::optional<Regime> regime;  // Nothing if none is better than the one known.
    double least_criterion;        // Of any regime; infinite if there is none.
  };

  GeneralSearch(const Analysis& analysis, std::size_t budget);

  // The best regime, or any, under the limits in `enabled`. `known` is a feasible one.
  [[nodiscard]] Found find(const Points& point, LimitMask enabled, const Choices& choices,
                           Goal goal, std::optional<Regime> known);

 private:
  const Enclosures* survey(std::span<const Region> regions) override;
  void judge(std::span<const Regime> regimes, double* losses) override;

  Minimum minimise(const Points& point, const Choices& choices, std::optional<Regime> known);
  bool is_on_feed_rate_ceiling(Regime regime, const Assumption* assumed);

  const Analysis& analysis_;
  std::size_t budget_;
  FeasibilityCheck check_;
  BranchAndBound search_;
  LimitMask enabled_ = 0;
  Goal goal_ = Goal::best;
  double feed_rate_ = 0;  // At which the longest life is sought.
};

}  // namespace cutatlas
