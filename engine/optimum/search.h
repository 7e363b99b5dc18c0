// The best regime over all pieces and gearbox steps, for one block of points.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "engine/optimum/exact/relaxation.h"
#include "engine/optimum/global/general_search.h"
#include "engine/optimum/problem/feasibility_check.h"
#include "engine/optimum/solver.h"

namespace cutatlas {

struct Incumbent {
  bool found = false;
  Regime regime;
  Verdict verdict{};
  bool at_open_border = false;  // It keeps clear of a step, where a little more could be had.
};

// An optimum for every lane of a block.
struct OptimumColumns {
  Column spindle_speed, feed, life, objective;
  const LimitMask* binding;
};

class Search {
 public:
  Search(const Analysis& analysis, const Holds& holds, std::size_t budget);

  // At most `BatchEvaluator::kLanes` points, under the limits and gearbox steps in `enabled`.
  void run(const Points& points, LimitMask enabled,
           GeneralSearch::Goal goal = GeneralSearch::Goal::best);

  // After a run on one point: a regime to take if it is feasible and better.
  void offer_rival(const Points& point, Regime rival);

  // As a rule one relaxation answers the whole block, and its lanes need no look one by one.
  [[nodiscard]] const std::optional<OptimumColumns>& at_once() const { return at_once_; }

  [[nodiscard]] Incumbent operator[](std::size_t lane) const {
    if (!at_once_) return best_[lane];
    return {true, {at_once_->spindle_speed[lane], at_once_->feed[lane]}, judge_[lane]};
  }
  [[nodiscard]] Proof proof(std::size_t lane) const;
  [[nodiscard]] Column validity() const { return judge_.figures()[0]; }  // 1 where the model holds.

  // The values that a decision may take; nothing if it is free.
  [[nodiscard]] std::optional<std::span<const double>> choices(std::size_t axis,
                                                               LimitMask enabled) const;

 private:
  struct Paths {
    Paths(const Analysis& analysis, const AnalysedPiece& piece);

    Relaxation relaxation;
    std::size_t first_figure = 0;
    BatchEvaluator own;  // The piece's `criterion` and `at_open_border`.
  };

  // A lane that a relaxation did not settle. Nothing in it can beat `bound`.
  struct OpenCase {
    std::size_t lane, piece;
    double bound;
    Regime relaxed_answer;
    std::optional<RelaxedProblem> bell;  // If the edges of its half-planes may hold the answer.
  };

  static std::vector<std::unique_ptr<Paths>> paths_for(const Analysis& analysis);
  std::vector<NodeId> number_figures();
  void try_step_pairs(const Points& points, std::span<const double> speeds,
                      std::span<const double> feeds);
  void relax(const Points& points, std::size_t piece, const Holds& holds);
  void offer_relaxed(std::size_t count, std::size_t piece);
  bool accept_at_once(std::size_t count);
  void settle(const Points& points, const OpenCase& open);
  void branch_and_bound(const Points& points, std::size_t lane);
  Verdict hear(const Points& point, Regime regime);
  bool offer(std::size_t lane, Regime regime, const Verdict& verdict, bool at_open_border = false);

  const Analysis& analysis_;
  Holds holds_;
  std::size_t budget_;
  std::vector<std::unique_ptr<Paths>> paths_;  // One for each piece.
  FeasibilityCheck judge_;                     // Of the whole block,
  FeasibilityCheck lane_judge_;                // and of one of its points.
  std::unique_ptr<GeneralSearch> general_;
  LimitMask enabled_ = 0;
  GeneralSearch::Goal goal_ = GeneralSearch::Goal::best;
  std::optional<OptimumColumns> at_once_;
  std::vector<OpenCase> open_;
  std::array<Incumbent, BatchEvaluator::kLanes> best_;
  std::array<std::optional<double>, BatchEvaluator::kLanes>
      least_criterion_;  // By branch and bound.
};

}  // namespace cutatlas
