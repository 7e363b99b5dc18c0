// The fast paths: the optimum of one piece under only those constraints that have structure.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "engine/formula/batch_evaluator.h"
#include "engine/optimum/exact/characteristic_line.h"
#include "engine/optimum/problem/analysis.h"
#include "engine/optimum/problem/curve_row.h"
#include "engine/optimum/problem/plane.h"
#include "kernels/optimum/simplex.h"

namespace cutatlas {

// A value for each decision that is not free.
using Holds = std::array<std::optional<double>, 2>;

// One lane of a relaxation.
struct RelaxedProblem {
  Box box;
  std::vector<HalfPlane> rows;  // The slanted half-planes.
  std::optional<Bell> bell;
  double least_life = 0, least_minutes = 0;
  double per_wear = 0, per_time = 0;
  std::vector<CurveRow> curves{};
  double log_life_factor = 0;  // Of the bell's peak, or of a power law,
  Vec2 life_powers{};          // which has these powers of n and S.
};

// Leaving constraints out can only help, so where its answer meets them all, that is the piece's
// optimum; where it has no answer, the piece has none.
class Relaxation {
 public:
  Relaxation(const Analysis& analysis, const AnalysedPiece& piece);

  // What it needs to know of each point.
  [[nodiscard]] std::vector<NodeId> figure_nodes() const;

  // Whether the life law has a fast path at all. If not, `solve` only finds the box.
  [[nodiscard]] bool is_solvable() const { return solvable_; }

  // `batch` has those figures from its output `first` on, for `count` points.
  void set_figures(const BatchEvaluator& batch, std::size_t first, std::size_t count);
  void solve(LimitMask enabled, const Holds& holds);

  // NaN where there is no answer. Under the bell law it may miss a slanted row or a floor.
  [[nodiscard]] std::span<const double> spindle_speed() const { return {speed_.data(), count_}; }
  [[nodiscard]] std::span<const double> feed() const { return {feed_.data(), count_}; }

  [[nodiscard]] RelaxedProblem problem(std::size_t lane) const;

  // Every half-plane with the constraint that it comes from, for showing the polygon.
  [[nodiscard]] std::vector<std::pair<HalfPlane, std::size_t>> half_planes(std::size_t lane) const;

 private:
  using Lanes = std::array<double, BatchEvaluator::kLanes>;
  enum Figure : std::size_t { kPerWear, kPerTime, kLaw, kLawEnd = kLaw + 5 };

  [[nodiscard]] RowColumns row(std::size_t index) const;
  Column compute(Op op, Column a, Column b, Lanes& out) const;
  void gather_bounds(LimitMask enabled);
  void close_range(std::size_t axis, std::optional<double> hold);
  void solve_bell();
  void solve_power_law();
  [[nodiscard]] std::optional<CurveRow> curve_row(std::size_t index, std::size_t lane) const;
  void move_under_curves();

  const Analysis& analysis_;
  const AnalysedPiece& piece_;
  bool solvable_;
  std::vector<Column> figures_;
  std::size_t count_ = 0;

  std::array<Column, Structure::kSideCount> sides_;
  std::vector<RowColumns> rows_;     // The box's four, then the slanted ones that apply.
  std::vector<std::size_t> curves_;  // Those of the structure's that apply.
  std::vector<std::size_t> empty_lanes_;
  std::array<Lanes, Structure::kSideCount> side_storage_{};
  std::array<Lanes, 5> log_storage_{};
  alignas(64) Lanes speed_{}, feed_{};
};

}  // namespace cutatlas
