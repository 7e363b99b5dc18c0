#include "engine/passes/plan_solver.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <string>
#include <utility>

#include "engine/model/check_job.h"

namespace cutatlas {
namespace {

// The quantities that add up over passes are cost, part_time and energy, as in `Planning::once`.
constexpr std::size_t kFirstTotal = 6;
constexpr std::size_t kTotals = 3;
constexpr std::array kAnyDecision{1.0};

std::string range_in_words(const PassModel& pass, const Point& point) {
  ScalarEvaluator ends(pass.model->graph(), std::array{pass.least_depth, pass.most_depth});
  ends.set_point(point);
  ends.set_regime({1, 1});
  return std::isinf(ends[1]) ? fmt::format("at least {:g} mm", ends[0])
                             : fmt::format("{:g} to {:g} mm", ends[0], ends[1]);
}

Outcomes unknown_outcomes(const Model& model, std::size_t count) {
  const std::vector<LimitMask> none(count);
  return {std::vector(model.quantities().size(), std::vector<double>(count, NAN)), none, none,
          std::vector<std::uint8_t>(count)};
}

}  // namespace

bool adds_up(std::size_t quantity) { return quantity - kFirstTotal < kTotals; }

const Model& model_of_pass(const Model& model, const Pass& pass) {
  const std::vector<PassModel>& kinds = model.planning().value().kinds;
  return *(pass.kind == kinds.back().kind ? kinds.back() : kinds.front()).model;
}

Point point_of_pass(const Model& model, Point part, const Pass& pass) {
  const Point whole = model.complete(part);
  for (const auto& [slot, node] : model.planning().value().defaults) part[slot] = whole[slot];
  part[kDiameter] = pass.diameter;
  part[kDepth] = pass.depth;
  return part;
}

Answer answer_of_pass(const Model& model, const Answer& plan, const Pass& pass) {
  return {point_of_pass(model, plan.point, pass),
          {Status::optimal, {pass.values[0], pass.values[1]}},
          Assessment{pass.values, 0, 0, pass.extrapolated}};
}

PlanSolver::KindWork::KindWork(const Model& whole, const Model& pass)
    : model(&pass), evaluator(pass) {
  for (const Limit& limit : pass.limits()) bits.push_back(whole.limit_bit(limit.name));
}

// A column that all the parts share stays shared.
Points PlanSolver::KindWork::gather(const Points& parts) {
  Points points = parts;
  points.count = rows.size();
  columns.resize(kFirstInput + parts.inputs.size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (i == kSpindleSpeed || i == kFeed) continue;
    auto& column = i < kMostVariables ? points.columns[i] : points.inputs[i - kFirstInput];
    if (i != kDiameter && i != kDepth) {
      if (column.size() <= 1) continue;
      columns[i].resize(rows.size());
      for (std::size_t j = 0; j < rows.size(); ++j) columns[i][j] = column[rows[j]];
    }
    column = columns[i];
  }
  return points;
}

LimitMask PlanSolver::KindWork::in_whole(LimitMask mask) const {
  LimitMask whole = mask & ~model->all_limits();
  for (mask &= model->all_limits(); mask != 0; mask &= mask - 1) {
    whole |= bits[std::countr_zero(mask)];
  }
  return whole;
}

PlanSolver::PlanSolver(const Model& model, const SolverOptions& options)
    : model_(model), options_(options), solver_(model, options) {}

// Most jobs that could plan never do, so nothing is made before the first stock.
void PlanSolver::prepare() {
  if (divider_) return;
  const Planning& planning = model_.planning().value();
  divider_.emplace(model_, options_);
  once_evaluator_.emplace(model_, planning.once);
  kinds_.reserve(planning.kinds.size());
  for (const PassModel& pass : planning.kinds) kinds_.emplace_back(model_, *pass.model);
}

const Optima& PlanSolver::solve(const Points& points) {
  const auto is_given = [](double value) { return value != kNotGiven; };
  const auto stocks = model_.planning() ? points[model_.planning()->stock] : std::span<double>();
  has_plans_ = std::any_of(stocks.begin(), stocks.end(), is_given);
  if (!has_plans_) return *(optima_ = &solver_.solve(points));

  prepare();
  points_ = points;
  is_evaluated_ = false;
  has_regimes_ = !std::all_of(stocks.begin(), stocks.end(), is_given);
  if (has_regimes_) {
    planned_ = solver_.solve(points);
  } else {
    planned_.status.assign(points.count, Status::invalid);
    planned_.binding.assign(points.count, 0);
    planned_.gap.assign(points.count, 0);
    for (auto* column :
         {&planned_.spindle_speed, &planned_.feed, &planned_.tool_life, &planned_.objective}) {
      column->assign(points.count, NAN);
    }
  }
  divider_->divide(points, divisions_);
  once_ = &once_evaluator_->evaluate(points, kAnyDecision, kAnyDecision);
  add_up();
  return *(optima_ = &planned_);
}

void PlanSolver::add_up() {
  const auto objective = options_.objective.value_or(model_.job().objective);
  const std::vector<double>& once = once_->values.at(static_cast<std::size_t>(objective));
  for (std::size_t row = 0; row < divisions_.rows.size(); ++row) {
    const Divisions::Row& division = divisions_.rows[row];
    if (division.status == Status::invalid) continue;
    planned_.status[row] = division.status;
    planned_.gap[row] = division.gap;
    if (division.status != Status::optimal) continue;
    planned_.objective[row] = once[row];
    for (const Cut& cut : divisions_.of(row)) {
      planned_.objective[row] += cut.objective;
      planned_.binding[row] |= kinds_[cut.kind].in_whole(cut.optimum.binding);
    }
    const PassOptimum& finish = divisions_.of(row).back().optimum;
    planned_.spindle_speed[row] = finish.regime.spindle_speed;
    planned_.feed[row] = finish.regime.feed;
    planned_.tool_life[row] = finish.tool_life;
  }
}

void PlanSolver::evaluate_passes() {
  if (std::exchange(is_evaluated_, true)) return;
  places_.resize(divisions_.cuts.size());
  for (KindWork& kind : kinds_) {
    kind.rows.clear();
    kind.columns.resize(kFirstInput);
    for (std::vector<double>& column : kind.columns) column.clear();
  }
  for (std::size_t row = 0; row < points_.count; ++row) {
    std::size_t index = divisions_.rows[row].first;
    for (const Cut& cut : divisions_.of(row)) {
      KindWork& kind = kinds_[cut.kind];
      places_[index++] = kind.rows.size();
      kind.rows.push_back(row);
      kind.columns[kDiameter].push_back(cut.diameter);
      kind.columns[kDepth].push_back(cut.depth);
      kind.columns[kSpindleSpeed].push_back(cut.optimum.regime.spindle_speed);
      kind.columns[kFeed].push_back(cut.optimum.regime.feed);
    }
  }
  const Points parts = divider_->complete(points_);
  for (KindWork& kind : kinds_) {
    const Points points = kind.gather(parts);
    kind.outcomes =
        &kind.evaluator.evaluate(points, kind.columns[kSpindleSpeed], kind.columns[kFeed]);
  }
}

void PlanSolver::start_totals(std::size_t row, const Outcomes& once, Outcomes& totals) {
  for (std::size_t i = 0; i < kTotals; ++i) {
    totals.values[kFirstTotal + i][row] = once.values[i][row];
  }
  totals.broken[row] = totals.binding[row] = totals.extrapolated[row] = 0;
}

void PlanSolver::KindWork::add(const Outcomes& pass, std::size_t place, std::size_t row,
                               Outcomes& totals) const {
  for (std::size_t i = 0; i < totals.values.size(); ++i) {
    double& value = totals.values[i][row];
    value = pass.values[i][place] + (adds_up(i) ? value : 0);
  }
  totals.broken[row] |= in_whole(pass.broken[place]);
  totals.binding[row] |= in_whole(pass.binding[place]);
  totals.extrapolated[row] |= pass.extrapolated[place];
}

const Outcomes& PlanSolver::outcomes(const Points& points) {
  if (!has_plans_ || has_regimes_) {
    if (!evaluator_) evaluator_.emplace(model_);
    const Outcomes& plain = evaluator_->evaluate(points, optima_->spindle_speed, optima_->feed);
    if (!has_plans_) return plain;
    totals_ = plain;
  } else {
    totals_ = unknown_outcomes(model_, points.count);
  }
  evaluate_passes();
  for (std::size_t row = 0; row < points.count; ++row) {
    const Divisions::Row& division = divisions_.rows[row];
    if (division.status != Status::optimal) continue;
    start_totals(row, *once_, totals_);
    for (std::size_t i = division.first; i < division.first + division.count; ++i) {
      const KindWork& kind = kinds_[divisions_.cuts[i].kind];
      kind.add(*kind.outcomes, places_[i], row, totals_);
    }
  }
  return totals_;
}

std::vector<Pass> PlanSolver::passes(std::size_t row) {
  std::vector<Pass> passes;
  if (!has_plans_ || divisions_.rows[row].status != Status::optimal) return passes;
  evaluate_passes();
  for (const Cut& cut : divisions_.of(row)) {
    const KindWork& kind = kinds_[cut.kind];
    const std::size_t place = places_[divisions_.rows[row].first + passes.size()];
    Pass& pass = passes.emplace_back(Pass{&kind == &kinds_.back() ? "finish" : "rough",
                                          cut.diameter,
                                          cut.depth,
                                          {},
                                          kind.in_whole(kind.outcomes->binding[place]),
                                          kind.outcomes->extrapolated[place] != 0});
    pass.values.reserve(kind.outcomes->values.size());
    for (const std::vector<double>& column : kind.outcomes->values) {
      pass.values.push_back(column[place]);
    }
  }
  for (std::size_t i = 0; i < kTotals; ++i) {
    passes.front().values[kFirstTotal + i] += once_->values[i][row];
  }
  return passes;
}

const Outcomes& PlanSolver::keep(std::span<const Pass> plan, const Points& points) {
  prepare();
  RegimeEvaluator once_evaluator = *once_evaluator_;
  const Outcomes& once = once_evaluator.evaluate(points, kAnyDecision, kAnyDecision);
  kept_ = unknown_outcomes(model_, points.count);
  for (std::size_t row = 0; row < points.count; ++row) start_totals(row, once, kept_);
  Points parts = divider_->complete(points);
  for (const Pass& pass : plan) {
    const KindWork& kind = &pass == &plan.back() ? kinds_.back() : kinds_.front();
    parts[kDiameter] = {&pass.diameter, 1};
    parts[kDepth] = {&pass.depth, 1};
    RegimeEvaluator evaluator = kind.evaluator;  // Its own results stay valid.
    const Outcomes& one = evaluator.evaluate(parts, {&pass.values[0], 1}, {&pass.values[1], 1});
    for (std::size_t row = 0; row < points.count; ++row) kind.add(one, row, row, kept_);
  }
  return kept_;
}

void PlanSolver::explain_no_plan(const Points& one, Optimum& optimum) {
  const std::vector<PassModel>& passes = model_.planning()->kinds;
  Divisions nearest;
  Point point = divider_->divide(one, nearest, StockDivider::Aim::fewest_failures).at(0);
  for (const Cut& cut : nearest.of(0)) {
    point[kDiameter] = cut.diameter;
    point[kDepth] = cut.depth;
    const KindWork& kind = kinds_[cut.kind];
    const Optimum pass = divider_->explain(cut, point);
    if (pass.status != Status::infeasible && pass.status != Status::invalid) continue;
    optimum.advice = fmt::format(
        "every plan has a pass that cannot be cut, such as a {} pass of {:g} mm at "
        "diameter {:g} mm",
        passes[cut.kind].kind, cut.depth, cut.diameter);
    optimum.conflict = pass.status == Status::invalid ? kPassDepths : kind.in_whole(pass.conflict);
    if (pass.status == Status::infeasible) return;
    optimum.advice += ", where " + check_points(*kind.model, Points::repeat(point)).at(0).message;
    return;
  }
  optimum.conflict = kPassDepths;
  optimum.advice = fmt::format(
      "no {}finish pass of {} {} to a stock of {:g} mm, in steps of {:g} mm",
      passes.size() > 1 ? "rough passes of " + range_in_words(passes[0], point) + " and " : "",
      range_in_words(passes.back(), point), passes.size() > 1 ? "add up" : "comes",
      point[model_.planning()->stock], model_.job().passes.depth_step);
}

// A limit's price in a plan is its price in each pass, weighted by that pass's share of the total.
Optimum PlanSolver::explain(const Points& points, std::size_t row) {
  if (!has_plans_ || divisions_.rows[row].status == Status::invalid) {
    return solver_.explain(points.at(row));
  }
  Optimum optimum{planned_.status[row],
                  {planned_.spindle_speed[row], planned_.feed[row]},
                  planned_.tool_life[row],
                  planned_.objective[row],
                  planned_.binding[row]};
  optimum.shadow_prices.resize(model_.limits().size());
  if (optimum.status == Status::infeasible) explain_no_plan(points.slice(row, 1), optimum);
  optimum.proof = {planned_.gap[row] > 0 ? "branch_and_bound" : "structure", planned_.gap[row]};
  const Point point = divider_->complete(points.slice(row, 1)).at(0);
  for (const Cut& cut : divisions_.of(row)) {
    const KindWork& kind = kinds_[cut.kind];
    const Optimum pass = divider_->explain(cut, point);
    if (planned_.gap[row] == 0) optimum.proof.method = pass.proof.method;
    if (pass.status == Status::unbounded) optimum.advice = pass.advice;
    for (std::size_t i = 0; i < kind.bits.size() && optimum.status == Status::optimal; ++i) {
      optimum.shadow_prices[std::countr_zero(kind.bits[i])] +=
          pass.shadow_prices[i] * pass.objective / optimum.objective;
    }
  }
  return optimum;
}

Answer answer_or_plan(const Model& model, const Point& point, std::optional<double> spindle_speed,
                      std::optional<double> feed) {
  if (!gives_stock(model, point)) return answer_for(model, point, spindle_speed, feed);
  const Points points = Points::repeat(point);
  if (Diagnostics faults = check_points(model, points); !faults.empty()) {
    throw InputError(std::move(faults));
  }
  PlanSolver solver(model, {.spindle_speed = spindle_speed, .feed = feed});
  solver.solve(points);
  Answer answer{point, solver.explain(points, 0)};
  answer.passes = solver.passes(0);
  if (answer.passes.empty()) return answer;
  const Outcomes& totals = solver.outcomes(points);
  answer.best = {{}, 0, totals.binding[0], totals.extrapolated[0] != 0};
  for (const std::vector<double>& column : totals.values) answer.best->values.push_back(column[0]);
  return answer;
}

}  // namespace cutatlas
