// The optimum at any point: a regime where it gives a depth, a plan of passes where it gives a
// stock.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/model/regime_evaluator.h"
#include "engine/optimum/answer.h"
#include "engine/optimum/solver.h"
#include "engine/passes/stock_divider.h"

namespace cutatlas {

// A `Solver` that also plans. A plan's cost, part_time and energy are totals, its masks are the
// unions of its passes', and its other quantities are those of its finish pass.
//
// Not for two threads at once; copy it. Results are valid until the next `solve`.
class PlanSolver {
 public:
  explicit PlanSolver(const Model& model, const SolverOptions& options = {});

  const Optima& solve(const Points& points);

  // The next three are about the last `solve`, whose points must still stand.
  const Outcomes& outcomes(const Points& points);  // With each of the model's quantities.
  [[nodiscard]] Optimum explain(const Points& points, std::size_t row);
  [[nodiscard]] std::vector<Pass> passes(std::size_t row);  // Empty where there is no plan.

  // What the passes of a plan lead to as they are, at points that differ only in their inputs.
  const Outcomes& keep(std::span<const Pass> plan, const Points& points);

 private:
  // The passes of one kind in all the plans.
  struct KindWork {
    KindWork(const Model& whole, const Model& pass);

    [[nodiscard]] Points gather(const Points& parts);
    [[nodiscard]] LimitMask in_whole(LimitMask mask) const;
    void add(const Outcomes& pass, std::size_t place, std::size_t row, Outcomes& totals) const;

    const Model* model;
    RegimeEvaluator evaluator;
    std::vector<LimitMask> bits;               // The whole job's bit for each limit of the pass.
    std::vector<std::size_t> rows;             // The plan of each pass.
    std::vector<std::vector<double>> columns;  // By slot: variables, decisions and inputs.
    const Outcomes* outcomes = nullptr;
  };

  void prepare();
  void evaluate_passes();
  static void start_totals(std::size_t row, const Outcomes& once, Outcomes& totals);
  void add_up();
  void explain_no_plan(const Points& one, Optimum& optimum);

  const Model& model_;
  SolverOptions options_;
  Solver solver_;
  std::optional<RegimeEvaluator> evaluator_, once_evaluator_;
  std::optional<StockDivider> divider_;
  std::vector<KindWork> kinds_;
  Points points_;
  bool has_plans_ = false, has_regimes_ = false;  // Among those points.
  bool is_evaluated_ = false;
  Divisions divisions_;
  std::vector<std::size_t> places_;  // Of each cut among the passes of its kind.
  const Optima* optima_ = nullptr;
  const Outcomes* once_ = nullptr;
  Optima planned_;
  Outcomes totals_, kept_;
};

// Whether a plan's value of this quantity, by its place in the model, is the sum of its passes'.
[[nodiscard]] bool adds_up(std::size_t quantity);

// A pass as an optimum of its own: the model of its kind, and the point that it meets.
[[nodiscard]] const Model& model_of_pass(const Model& model, const Pass& pass);
[[nodiscard]] Point point_of_pass(const Model& model, Point part, const Pass& pass);
[[nodiscard]] Answer answer_of_pass(const Model& model, const Answer& plan, const Pass& pass);

// As `answer_for`, and with the passes where the point gives a stock. A held decision is then held
// in every pass.
[[nodiscard]] Answer answer_or_plan(const Model& model, const Point& point,
                                    std::optional<double> spindle_speed = std::nullopt,
                                    std::optional<double> feed = std::nullopt);

}  // namespace cutatlas
