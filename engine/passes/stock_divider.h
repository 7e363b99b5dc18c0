// The best division of a stock into depths: a shortest path over the steps that are removed.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/passes/pass_table.h"

namespace cutatlas {

struct Cut {
  std::size_t kind;  // Among `Planning::kinds`.
  double diameter, depth, objective;
  PassOptimum optimum;
};

// A row for each point.
struct Divisions {
  struct Row {
    Status status = Status::invalid;  // Also where the point gives no stock.
    std::uint32_t first = 0, count = 0;
    double gap = 0;  // The largest among the passes that it was chosen from.
  };

  std::vector<Row> rows;
  std::vector<Cut> cuts;

  [[nodiscard]] std::span<const Cut> of(std::size_t row) const {
    return std::span(cuts).subspan(rows[row].first, rows[row].count);
  }
};

// A point's division does not depend on the others of its batch. Not for two threads at once.
class StockDivider {
 public:
  // `fewest_failures` lets a pass have no regime, to show what stops a plan.
  enum class Aim : bool { least_objective, fewest_failures };

  StockDivider(const Model& model, const SolverOptions& options);

  // The points with their defaults, which belong to the part and so hold for all of its passes.
  // Valid until the next call of either function.
  Points complete(const Points& points);

  // Returns the completed points.
  Points divide(const Points& points, Divisions& divisions, Aim aim = Aim::least_objective);

  [[nodiscard]] Optimum explain(const Cut& cut, Point part);

 private:
  // A stock is `extra`, which the first pass takes, and a number of steps.
  struct Task {
    std::size_t row;
    double diameter, extra;
    int steps;
  };

  // A number of steps that rough passes have removed, with `extra`; or the start.
  struct Stage {
    double objective = HUGE_VAL;
    double gap = 0;
    int from = 0;
    const PassRow *rough = nullptr, *finish = nullptr;
  };

  void list_tasks(const Points& points);
  void enter_context(std::size_t row);
  void lay_out_stages(const Points& point, std::span<const Task> tasks);
  void cut_roughly(int most_steps);
  void finish(const Task& task, Divisions& divisions) const;
  [[nodiscard]] double weight(double objective, int steps) const;

  const Planning& planning_;
  double step_, diameter_change_;
  bool passes_use_stock_ = false;
  int finish_reach_;
  BatchEvaluator figures_;  // Whether the point is valid, then its defaults.
  std::vector<std::vector<double>> columns_;
  std::vector<PassTable> tables_;
  std::vector<std::span<const double>> context_columns_;  // All else that a pass depends on,
  std::vector<double> context_;                           // and its values in the tables.
  Aim aim_ = Aim::least_objective;
  std::vector<Task> tasks_;
  std::vector<Stage> stages_;  // The start, then one for each number of steps.
};

}  // namespace cutatlas
