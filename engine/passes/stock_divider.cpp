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

int steps_at(int stage) { return std::max(stage - 1, 0); }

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
    if (tasks.front().steps - steps_at(stage) <= finish_reach_) {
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
  const PassTable& table = tables_.front();
  for (int stage = 0; stage < std::ssize(stages_); ++stage) {
    const Stage here = stages_[stage];
    if (here.rough == nullptr) continue;
    const PassRow row = *here.rough;
    const int done = steps_at(stage);
    const int last = std::min(row.last, most_steps - 1 - done);
    Stage* const after = &stages_[done] + 1;
    for (int steps = row.first; steps <= last && table.has_gaps(); ++steps) {
      after[steps].gap = std::max({after[steps].gap, here.gap, table.gap(row, steps)});
    }
    if (here.objective == HUGE_VAL) continue;
    for (int steps = row.first; steps <= last; ++steps) {
      const double total = here.objective + weight(table.objective(row, steps), steps);
      const bool is_best = total <= after[steps].objective * kSamePlan;
      after[steps].objective = is_best ? total : after[steps].objective;
      after[steps].from = is_best ? stage : after[steps].from;
    }
  }
}

void StockDivider::finish(const Task& task, Divisions& divisions) const {
  const PassTable& table = tables_.back();
  Divisions::Row& result = divisions.rows[task.row];
  const bool has_gaps = table.has_gaps() || tables_.front().has_gaps();
  double best = HUGE_VAL;
  int last = 0;
  const auto offer = [&](int stage) {
    const Stage& here = stages_[stage];
    const int steps = task.steps - steps_at(stage);
    if (here.finish == nullptr || steps < here.finish->first || steps > here.finish->last) return;
    if (has_gaps) result.gap = std::max({result.gap, here.gap, table.gap(*here.finish, steps)});
    const double total = here.objective + weight(table.objective(*here.finish, steps), steps);
    if (!(total <= best * kSamePlan)) return;
    best = total;
    last = stage;
  };
  offer(0);
  const int stages = std::min<int>(task.steps + 1, static_cast<int>(stages_.size()));
  for (int stage = std::max(1, task.steps + 1 - finish_reach_); stage < stages; ++stage) {
    offer(stage);
  }
  result.status = best == HUGE_VAL    ? Status::infeasible
                  : best == -HUGE_VAL ? Status::unbounded
                                      : Status::optimal;
  if (best == HUGE_VAL) return;

  result.first = divisions.cuts.size();
  result.count = 1;
  for (int stage = last; stage > 0; stage = stages_[stage].from) ++result.count;
  divisions.cuts.resize(result.first + result.count);
  auto cut = divisions.cuts.rbegin();
  const auto put = [&](std::size_t kind, const PassRow& row, int steps) {
    const PassTable& own = tables_[kind];
    *cut++ = {kind, row.diameter, own.depth(row, steps), own.objective(row, steps),
              own.optimum(row, steps)};
  };
  put(tables_.size() - 1, *stages_[last].finish, task.steps - steps_at(last));
  for (int stage = last; stage > 0; stage = stages_[stage].from) {
    const int from = stages_[stage].from;
    put(0, *stages_[from].rough, steps_at(stage) - steps_at(from));
  }
}

Optimum StockDivider::explain(const Cut& cut, Point part) {
  part[kDiameter] = cut.diameter;
  part[kDepth] = cut.depth;
  return tables_[cut.kind].explain(part);
}

Points StockDivider::divide(const Points& points, Divisions& divisions, Aim aim) {
  Points whole = complete(points);
  aim_ = aim;
  list_tasks(whole);
  divisions.rows.assign(points.count, {});
  divisions.cuts.clear();
  divisions.cuts.reserve(4 * tasks_.size());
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
