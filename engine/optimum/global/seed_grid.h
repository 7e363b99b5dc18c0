// A coarse sweep of one piece, which says where local searches should start.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "engine/formula/batch_evaluator.h"
#include "engine/optimum/problem/smooth_problem.h"

namespace cutatlas {

// A rectangle in logarithms.
struct Window {
  Vec2 low, high;
};

class SeedGrid {
 public:
  struct Seed {
    Vec2 at;
    double log_criterion;
    double promise;  // The least of the same among it and its neighbours, feasible or not.
    double excess;   // 0 if it is feasible.
  };

  SeedGrid(const Analysis& analysis, const AnalysedPiece& piece);

  // A goal with a least feed rate is swept along that feed rate alone.
  void sweep(const Point& point, LimitMask enabled, const Goal& goal, const Window& window);

  // Feasible cells that beat their feasible neighbours, the best first; or else infeasible cells
  // that are nearer to feasible than their neighbours, for islands that fall between cells.
  [[nodiscard]] std::vector<Seed> seeds(bool feasible) const;

  // Around the cells that would beat this, were they feasible, and around `also`.
  [[nodiscard]] Window window_below(double log_criterion, Vec2 also) const;
  [[nodiscard]] Window window_around(Vec2 at, double cells) const;
  [[nodiscard]] bool are_near(Vec2 a, Vec2 b, double cells) const;

 private:
  [[nodiscard]] Vec2 place(std::size_t cell) const;
  void judge_lanes(std::size_t first, std::size_t count, LimitMask enabled, const Goal& goal);

  const AnalysedPiece& piece_;
  BatchEvaluator batch_;
  Window window_{};
  std::optional<double> log_rate_;
  std::array<std::size_t, 2> shape_{};
  Vec2 spacing_{};
  std::vector<double> speeds_, feeds_, criteria_, excesses_;
};

}  // namespace cutatlas
