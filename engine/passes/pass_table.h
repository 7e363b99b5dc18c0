// The best single passes of one kind, over diameters and depths: the edges of a plan's graph.
#pragma once

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "engine/formula/batch_evaluator.h"
#include "engine/optimum/solver.h"

namespace cutatlas {

// A length without the noise of binary arithmetic, so that 0.1 + 0.2 and 0.3 are one.
[[nodiscard]] inline double tidy_length(double length) { return std::rint(length * 1e11) / 1e11; }

// The passes that start at one diameter. Their depths are `extra` and a number of steps.
struct PassRow {
  double diameter = 0, extra = 0;
  int first = 0, last = -1;  // Numbers of steps.
  int reach = -1;            // No more steps than this were asked for.
  std::size_t offset = 0;
};

struct PassOptimum {
  Regime regime;
  double tool_life;
  LimitMask binding;  // In the bits of its own kind.
};

// Rows are kept for as long as all else stays the same, so that plans share them.
class PassTable {
 public:
  PassTable(const PassModel& pass, double step, const SolverOptions& options);

  // The row is valid after `solve`, until `clear`. It has every depth of up to `reach` steps.
  const PassRow* ask(double diameter, double extra, int reach);
  void solve(const Points& point);  // One point; its diameter and depth are ignored.
  void clear();

  // It is +inf for a pass that has no regime, and -inf for one that has no bound.
  [[nodiscard]] double objective(const PassRow& row, int steps) const {
    return objectives_[row.offset + (steps - row.first)];
  }
  [[nodiscard]] const PassOptimum& optimum(const PassRow& row, int steps) const {
    return optima_[row.offset + (steps - row.first)];
  }
  [[nodiscard]] double gap(const PassRow& row, int steps) const {
    const std::size_t index = row.offset + (steps - row.first);
    return index < gaps_.size() ? gaps_[index] : 0;
  }
  [[nodiscard]] bool has_gaps() const { return !gaps_.empty(); }
  [[nodiscard]] double depth(const PassRow& row, int steps) const {
    return row.extra == 0 ? multiples_[steps] : tidy_length(row.extra + steps * step_);
  }
  [[nodiscard]] Optimum explain(const Point& point) { return solver_.explain(point); }
  [[nodiscard]] std::size_t size() const { return objectives_.size() + 8 * rows_.size(); }

 private:
  struct Start {
    double diameter, extra;
    bool operator==(const Start&) const = default;
  };
  struct StartHash {
    std::size_t operator()(Start start) const noexcept {
      return std::bit_cast<std::uint64_t>(start.diameter + start.extra);
    }
  };

  void find_ranges(Points point);
  void solve_rows(Points point, std::span<PassRow* const> rows);

  double step_;
  Solver solver_;
  BatchEvaluator range_;
  std::unordered_map<Start, PassRow, StartHash> rows_;
  std::vector<PassRow*> asked_;
  std::vector<double> multiples_;  // Of the step.
  std::vector<double> objectives_;
  std::vector<PassOptimum> optima_;
  std::vector<double> gaps_;  // Up to the last that is not 0.
  std::vector<double> diameters_, depths_;
};

}  // namespace cutatlas
