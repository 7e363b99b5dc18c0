// The optimum of one piece at one point, whatever its formulas.
#pragma once

#include <optional>
#include <vector>

#include "engine/optimum/exact/relaxation.h"
#include "engine/optimum/global/local_search.h"
#include "engine/optimum/global/seed_grid.h"
#include "engine/optimum/problem/smooth_problem.h"

namespace cutatlas {

// Sweeps, descends from each promising cell, and sweeps again more finely where something better
// could still hide. `relaxed` only narrows where it looks.
class GeneralSearch {
 public:
  GeneralSearch(const Analysis& analysis, const AnalysedPiece& piece);

  [[nodiscard]] std::optional<Regime> find(const Point& point, LimitMask enabled,
                                           const RelaxedProblem& relaxed);

 private:
  struct Found {
    Vec2 at;
    double log_criterion, log_life;
    bool is_exact = false;
  };

  std::optional<Found> minimise(const Goal& goal, const Window& start);
  void explore(const Window& window);
  void try_seeds(const std::vector<SeedGrid::Seed>& seeds);
  void close_in();
  void offer(const LocalOptimum& optimum);
  void probe_infinity();
  [[nodiscard]] std::optional<double> feed_rate_ceiling(Vec2 at);

  SmoothProblem problem_;
  SeedGrid grid_;
  bool smooth_;

  const Point* point_ = nullptr;
  LimitMask enabled_ = 0;
  Goal goal_;
  Window bounds_{};
  std::optional<Found> best_;
  std::optional<Vec2> nearest_miss_;
  std::vector<Vec2> optima_;  // The local ones found so far.
};

}  // namespace cutatlas
