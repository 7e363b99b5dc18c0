#include "engine/passes/stock_divider.h"

#include <algorithm>
#include <cmath>
#include <compare>
#include <tuple>

namespace cutatlas {
namespace {

constexpr std::size_t kMostKeptPasses = std::size_t{1} << 20U;
constexpr double kSamePlan = 1 + 1e-14;  // Between equals the deeper pass comes first.

std::vector<NodeId> figures_of_part(const Planning& planning) {
  std::vector<NodeId> nodes{planning.valid};
  for (const auto& [slot, value] : planning.defaults) nodes.push_back(value);
  return nodes;
}

bool uses_slot(const PassModel& pass, std::size_t slot) {
  const Model& model = *pass.model;
  std::vector<NodeId> roots{pass.least_depth, pass.most_depth, model.objective().node};
  for (const Limit& limit : model.limits()) roots.push_back(limit.excess);
  for (const Requirement& rule : model.requirements()) {
    if (rule.is_check) roots.push_back(rule.holds);
  }
  return std::any_of(roots.begin(), roots.end(),
                     [&](NodeId root) { return model.graph().uses(root, slot); });
}

double value_at(std::span<const double> column, std::size_t row) {
  return column[column.size() == 1 ? 0 : row];
}

}  // namespace

StockDivider::StockDivider(const Model& model, const SolverOptions& options)
    : planning_(model.planning().value()),
      step_(model.job().passes.depth_step),
      diameter_change_(model.job().passes.diameter_change),
      figures_(model.graph(), figures_of_part(planning_)),
      columns_(1 + planning_.defaults.size()) {
  tables_.reserve(planning_.kinds.size());
  for (const PassModel& pass : planning_.kinds) {
    tables_.emplace_back(pass, step_, options);
    passes_use_stock_ = passes_use_stock_ || uses_slot(pass, planning_.stock);
  }
  const PassModel& last = planning_.kinds.back();
  const double deepest = last.model->graph().value_of(last.most_depth).value_or(HUGE_VAL);
  finish_reach_ = static_cast<int>(std::min(1e9, deepest / step_ + 1));
}

Points StockDivider::complete(const Points& points) {
  for (std::vector<double>& column : columns_) column.resize(points.count);
  for (std::size_t first = 0; first < points.count; first += BatchEvaluator::kLanes) {
    const std::size_t count = std::min(BatchEvaluator::kLanes, points.count - first);
    figures_.run(points.slice(first, count));
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      apply_to_columns(Op::variable, figures_[i], {}, {}, count, &columns_[i][first]);
    }
  }
  Points whole = points;
  for (std::size_t i = 1; i < columns_.size(); ++i) {
    whole[planning_.defaults[i - 1].first] = columns_[i];
  }
  return whole;
}

// In an order that brings together the points that can share their tables and their rough passes.
void StockDivider::list_tasks(const Points& points) {
  context_columns_ = points.inputs;
  for (std::size_t slot = 0; slot < kMostVariables; ++slot) {
    if (slot == kDiameter || slot == kDepth || (slot == planning_.stock && !passes_use_stock_)) {
      continue;
    }
    context_columns_.push_back(points[slot]);
  }
  tasks_.clear();
  for (std::size_t row = 0; row < points.count; ++row) {
    if (columns_[0][row] != 1) continue;
    const double stock = value_at(points[planning_.stock], row);
    const double steps = std::floor(stock / step_ + 1e-7);
    const double extra = tidy_length(stock - steps * step_);
    tasks_.push_back({row, value_at(points[kDiameter], row),
                      steps > 0 && extra < 1e-7 * step_ ? 0 : extra, static_cast<int>(steps)});
  }
  std::vector<std::span<const double>> varying = context_columns_;
  std::erase_if(varying, [](std::span<const double> column) { return column.size() == 1; });
  const auto before = [&](const Task& a, const Task& b) {
    for (const std::span<const double> column : varying) {
      const auto order = std::strong_order(column[a.row], column[b.row]);
      if (order != 0) return order < 0;
    }
    return std::tie(a.diameter, a.extra, a.steps) < std::tie(b.diameter, b.extra, b.steps);
  };
  if (!std::is_sorted(tasks_.begin(), tasks_.end(), before)) {
    std::sort(tasks_.begin(), tasks_.end(), before);
  }
}

void StockDivider::enter_context(std::size_t row) {
  context_.resize(context_columns_.size(), NAN);
  bool is_kept = true;
  for (std::size_t i = 0; i < context_.size(); ++i) {
    const double value = value_at(context_columns_[i], row);
    is_kept = is_kept && context_[i] == value;
    context_[i] = value;
  }
  for (PassTable& table : tables_) {
    if (!is_kept || table.size() > kMostKeptPasses) table.clear();
  }
}

// The tasks differ only in their steps, which ascend.
void StockDivider::lay_out_stages(const Points& point, std::span<const Task> tasks) {
  const Task& last = tasks.back();
  const bool has_rough = tables_.size() > 1;
  stages_.assign(has_rough ? last.steps + 1 : 1, {});
  stages_[0].objective = 0;
  for (int stage = 0; stage < std::ssize(stages_); ++stage) {
    if (stage == 1 && last.extra == 0) continue;  // That is the start.
    const double extra = stage == 0 ? last.extra : 0;
    const double change = stage == 0 ? 0 : diameter_change_ * (last.extra + (stage - 1) * step_);
    const double diameter = change == 0 ? last.diameter : tidy_length(last.diameter + change);
    if (has_rough) stages_[stage].rough = tables_.front().ask(diameter, extra, last.steps);
    if (tasks.front().steps - std::max(stage - 1, 0) <= finish_reach_) {
      stages_[stage].finish = tables_.back().ask(diameter, extra, last.steps);
    }
  }
  for (PassTable& table : tables_) table.solve(point);
}

// A shallow failure says the most.
inline double StockDivider::weight(double objective, int steps) const {
  if (aim_ == Aim::least_objective) return objective;
  return objective < HUGE_VAL ? 0 : 1e6 + steps;
}

void StockDivider::cut_roughly(int most_steps) {
  for (int stage = 0; stage < std::ssize(stages_); ++stage) {
    const auto [so_far, from, row, unused] = stages_[stage];
    if (row == nullptr || so_far == HUGE_VAL) continue;
    const int done = std::max(stage - 1, 0);
    const double* objectives = tables_.front().objectives(*row);
    for (int steps = row->first; steps <= std::min(row->last, most_steps - 1 - done); ++steps) {
      const double total = so_far + weight(objectives[steps - row->first], steps);
      Stage& next = stages_[done + steps + 1];
      if (!(total < HUGE_VAL && total <= next.objective * kSamePlan)) continue;
      next.objective = total;
      next.from = stage;
    }
  }
}

void StockDivider::finish(const Task& task, Divisions& divisions) const {
  const PassTable& table = tables_.back();
  double best = HUGE_VAL;
  int last = 0;
  const auto offer = [&](int stage) {
    const auto [so_far, from, unused, row] = stages_[stage];
    const int steps = task.steps - std::max(stage - 1, 0);
    if (row == nullptr || steps < row->first || steps > row->last) return;
    const double total = so_far + weight(table.objectives(*row)[steps - row->first], steps);
    if (!(total < HUGE_VAL && total <= best * kSamePlan)) return;
    best = total;
    last = stage;
  };
  offer(0);
  const int stages = std::min<int>(task.steps + 1, static_cast<int>(stages_.size()));
  for (int stage = std::max(1, task.steps + 1 - finish_reach_); stage < stages; ++stage) {
    offer(stage);
  }
  Divisions::Row& result = divisions.rows[task.row];
  result.status = best == HUGE_VAL    ? Status::infeasible
                  : best == -HUGE_VAL ? Status::unbounded
                                      : Status::optimal;
  if (best == HUGE_VAL) return;

  std::vector<Cut>& cuts = divisions.cuts;
  result.first = cuts.size();
  int done = std::max(last - 1, 0);
  const PassRow* row = stages_[last].finish;
  cuts.push_back({tables_.size() - 1, row->diameter, table.depth(*row, task.steps - done)});
  for (int stage = last; stage > 0; done = std::max(stage - 1, 0)) {
    stage = stages_[stage].from;
    row = stages_[stage].rough;
    cuts.push_back({0, row->diameter, table.depth(*row, done - std::max(stage - 1, 0))});
  }
  std::reverse(cuts.begin() + result.first, cuts.end());
  result.count = cuts.size() - result.first;
}

Points StockDivider::divide(const Points& points, Divisions& divisions, Aim aim) {
  Points whole = complete(points);
  aim_ = aim;
  list_tasks(whole);
  divisions.rows.assign(points.count, {});
  divisions.cuts.clear();
  for (auto first = tasks_.begin(); first != tasks_.end();) {
    enter_context(first->row);
    const auto end = std::find_if(first + 1, tasks_.end(), [&](const Task& task) {
      bool is_alike = task.diameter == first->diameter && task.extra == first->extra;
      for (std::size_t i = 0; i < context_.size() && is_alike; ++i) {
        is_alike = value_at(context_columns_[i], task.row) == context_[i];
      }
      return !is_alike;
    });
    lay_out_stages(whole.slice(first->row, 1), {first, end});
    cut_roughly((end - 1)->steps);
    for (; first != end; ++first) finish(*first, divisions);
  }
  return whole;
}

}  // namespace cutatlas
