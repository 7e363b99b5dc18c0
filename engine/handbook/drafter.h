// Finds the exact regimes of each ladder, before any rounding.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "engine/handbook/draft.h"
#include "engine/handbook/gearbox_front.h"
#include "engine/handbook/rung_solver.h"
#include "engine/optimum/solver.h"

namespace cutatlas {

// Not for two threads at once; copy it.
class Drafter {
 public:
  explicit Drafter(const Model& model);

  // `optima` has the job's own optimum for each point that has one. Returns them with all their
  // other rungs, and sets `misses_rungs` in `ladders`.
  [[nodiscard]] std::vector<Draft> draft(const PointList& points, const std::vector<Draft>& optima,
                                         std::vector<Ladder>& ladders);

 private:
  // Adds the optimum for the solver's objective at each of the points of `at`.
  void add_optima(Objective objective, Solver& solver, const PointList& points,
                  const std::vector<Draft>& at);
  void add_solved_rungs(const PointList& points, std::vector<Ladder>& ladders);
  void add_step_pairs(const PointList& points);
  void drop_senseless_optima();
  void add(const Draft& draft);

  const Model* model_;
  LifeMeasure measure_;
  std::vector<std::pair<Objective, Solver>> landmarks_;  // The other objectives worth a rung.
  std::optional<Solver> longest_;  // For a ladder in minutes whose top rung is out of reach.
  std::optional<GearboxFront> gearbox_;
  std::optional<RungSolver> rung_solver_;
  std::vector<std::vector<Draft>> drafts_;  // By point.
};

}  // namespace cutatlas
