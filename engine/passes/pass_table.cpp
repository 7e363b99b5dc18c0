#include "engine/passes/pass_table.h"

#include <algorithm>
#include <array>
#include <climits>

namespace cutatlas {

PassTable::PassTable(const PassModel& pass, double step, const SolverOptions& options)
    : step_(step),
      solver_(*pass.model, options),
      range_(pass.model->graph(), std::array{pass.least_depth, pass.most_depth}) {}

const PassRow* PassTable::ask(double diameter, double extra, int reach) {
  PassRow& row = rows_[{diameter, extra}];
  if (row.reach < reach) {
    row = {.diameter = diameter, .extra = extra, .reach = reach};
    asked_.push_back(&row);
  }
  return &row;
}

void PassTable::clear() {
  rows_.clear();
  asked_.clear();
  objectives_.clear();
  optima_.clear();
  gaps_.clear();
}

void PassTable::find_ranges(Points point) {
  constexpr double kSlack = 1e-7;  // Of a step.
  for (std::size_t first = 0; first < asked_.size(); first += BatchEvaluator::kLanes) {
    point.count = std::min(BatchEvaluator::kLanes, asked_.size() - first);
    diameters_.resize(point.count);
    for (std::size_t i = 0; i < point.count; ++i) diameters_[i] = asked_[first + i]->diameter;
    point[kDiameter] = diameters_;
    range_.run(point);
    for (std::size_t i = 0; i < point.count; ++i) {
      PassRow& row = *asked_[first + i];
      const double least = std::ceil((range_[0][i] - row.extra) / step_ - kSlack);
      const double most = std::floor((range_[1][i] - row.extra) / step_ + kSlack);
      if (!(least <= most && least <= row.reach && most >= 0)) continue;
      row.first = static_cast<int>(std::max(least, row.extra > 0 ? 0.0 : 1.0));
      row.last = static_cast<int>(std::min<double>(most, row.reach));
      if (most <= row.reach) row.reach = INT_MAX;  // It is whole.
      while (std::ssize(multiples_) <= row.last) {
        multiples_.push_back(tidy_length(static_cast<double>(multiples_.size()) * step_));
      }
    }
  }
}

void PassTable::solve_rows(Points point, std::span<PassRow* const> rows) {
  diameters_.clear();
  depths_.clear();
  for (PassRow* row : rows) {
    row->offset = objectives_.size() + depths_.size();
    for (int steps = row->first; steps <= row->last; ++steps) depths_.push_back(depth(*row, steps));
    diameters_.resize(depths_.size(), row->diameter);
  }
  point.count = depths_.size();
  point[kDiameter] = diameters_;
  point[kDepth] = depths_;
  const Optima& optima = solver_.solve(point);
  for (std::size_t i = 0; i < point.count; ++i) {
    const Status status = optima.status[i];
    if (optima.gap[i] > 0) {
      gaps_.resize(objectives_.size());
      gaps_.push_back(optima.gap[i]);
    }
    optima_.push_back(
        {{optima.spindle_speed[i], optima.feed[i]}, optima.tool_life[i], optima.binding[i]});
    objectives_.push_back(status == Status::optimal     ? optima.objective[i]
                          : status == Status::unbounded ? -HUGE_VAL
                                                        : HUGE_VAL);
  }
}

void PassTable::solve(const Points& point) {
  constexpr int kBatch = 8 * BatchEvaluator::kLanes;
  find_ranges(point);
  std::size_t first = 0;
  int passes = 0;
  for (std::size_t i = 0; i < asked_.size(); ++i) {
    passes += std::max(0, asked_[i]->last - asked_[i]->first + 1);
    if (passes < kBatch && i + 1 < asked_.size()) continue;
    solve_rows(point, std::span(asked_).subspan(first, i + 1 - first));
    first = i + 1;
    passes = 0;
  }
  asked_.clear();
}

}  // namespace cutatlas
