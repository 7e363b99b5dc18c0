#include "engine/optimum/exact/relaxation.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/optimum/exact/bell_edges.h"
#include "engine/optimum/exact/curve_edges.h"
#include "kernels/optimum/bell_edge.h"
#include "kernels/optimum/power_optimum.h"

namespace cutatlas {
namespace {

constexpr double kNoAnswer = std::numeric_limits<double>::quiet_NaN();
constexpr std::array<double, 3> kUnits{-1, 0, 1};
constexpr Column kMinusOne{kUnits.data(), true}, kNought{&kUnits[1], true}, kOne{&kUnits[2], true};

const std::array<double, Structure::kSideCount> kLoosestSides{
    std::exp(-kReach), std::exp(kReach), std::exp(-kReach), std::exp(kReach), 0, 0};

bool is_ceiling(Structure::Side side) {
  return side == Structure::kSpeedHigh || side == Structure::kFeedHigh;
}

}  // namespace

// The figures of `Figure`, then each bound's value, then a, b and c of each row and curve.
std::vector<NodeId> Relaxation::figure_nodes() const {
  std::vector<NodeId> nodes{analysis_.weights.per_wear, analysis_.weights.per_time};
  if (const std::optional<BellNodes>& bell = analysis_.model.bell()) {
    nodes.insert(nodes.end(), {bell->peak_life, bell->peak_speed, bell->peak_feed,
                               bell->speed_width, bell->feed_width});
  } else if (const auto& life = piece_.structure.power_life) {
    nodes.insert(nodes.end(), {life->factor, life->speed_power, life->feed_power});
  }
  nodes.resize(kLawEnd, nodes.front());
  for (const Structure::Bound& bound : piece_.structure.bounds) nodes.push_back(bound.value);
  for (const Structure::Row& row : piece_.structure.rows)
    nodes.insert(nodes.end(), {row.a, row.b, row.c});
  for (const Structure::Row& row : piece_.structure.curves)
    nodes.insert(nodes.end(), {row.a, row.b, row.c});
  return nodes;
}

Relaxation::Relaxation(const Analysis& analysis, const AnalysedPiece& piece)
    : analysis_(analysis),
      piece_(piece),
      solvable_(analysis.structured && (analysis.model.bell() || piece.structure.power_life)),
      figures_(figure_nodes().size()) {}

void Relaxation::set_figures(const BatchEvaluator& batch, std::size_t first, std::size_t count) {
  count_ = count;
  for (std::size_t i = 0; i < figures_.size(); ++i) figures_[i] = batch[first + i];
}

RowColumns Relaxation::row(std::size_t index) const {
  const std::size_t first = kLawEnd + piece_.structure.bounds.size() + 3 * index;
  return {figures_[first], figures_[first + 1], figures_[first + 2]};
}

// The operands may be in `out`.
Column Relaxation::compute(Op op, Column a, Column b, Lanes& out) const {
  const double first = a[0];
  if (a.shared) a.data = &first;
  const bool shared = a.shared && (arity(op) < 2 || b.shared);
  apply_to_columns(op, a, b, {}, shared ? 1 : count_, out.data());
  return {out.data(), shared};
}

void Relaxation::gather_bounds(LimitMask enabled) {
  const Structure& structure = piece_.structure;
  for (std::size_t side = 0; side < sides_.size(); ++side)
    sides_[side] = {&kLoosestSides[side], true};
  for (std::size_t i = 0; i < structure.bounds.size(); ++i) {
    const auto [constraint, side, value] = structure.bounds[i];
    if (!piece_.constraints[constraint].applies(enabled)) continue;
    sides_[side] = compute(is_ceiling(side) ? Op::min : Op::max, sides_[side],
                           figures_[kLawEnd + i], side_storage_[side]);
  }
  rows_.resize(4);
  for (std::size_t i = 0; i < structure.rows.size(); ++i) {
    if (piece_.constraints[structure.rows[i].constraint].applies(enabled)) rows_.push_back(row(i));
  }
  curves_.clear();
  for (std::size_t i = 0; i < structure.curves.size(); ++i) {
    if (piece_.constraints[structure.curves[i].constraint].applies(enabled)) curves_.push_back(i);
  }
}

// Notes the lanes whose range is empty, and leaves every lane a range that the kernels can take.
void Relaxation::close_range(std::size_t axis, std::optional<double> hold) {
  constexpr double kSlack = 1 + kFeasibilityTolerance / 10;
  const Column low = sides_[2 * axis];
  const Column high = sides_[2 * axis + 1];
  const bool shared = low.shared && high.shared;
  const double first_low = low[0];  // The loop may overwrite a shared value.
  const double first_high = high[0];
  Lanes& lows = side_storage_[2 * axis];
  Lanes& highs = side_storage_[2 * axis + 1];
  for (std::size_t lane = 0; lane < (shared ? 1 : count_); ++lane) {
    const double least = low.shared ? first_low : low.data[lane];
    const double most = high.shared ? first_high : high.data[lane];
    const double inside = hold.value_or(least);
    const bool open = least <= inside * kSlack && inside <= most * kSlack;
    lows[lane] = open ? inside : 1;
    highs[lane] = open ? hold.value_or(std::max(least, most)) : 1;
    if (open) continue;
    for (std::size_t empty = lane; empty < (shared ? count_ : lane + 1); ++empty)
      empty_lanes_.push_back(empty);
  }
  sides_[2 * axis] = {lows.data(), shared};
  sides_[2 * axis + 1] = {highs.data(), shared};
}

void Relaxation::solve(LimitMask enabled, const Holds& holds) {
  gather_bounds(enabled);
  empty_lanes_.clear();
  close_range(0, holds[0]);
  close_range(1, holds[1]);
  if (!solvable_) {
    std::fill_n(speed_.begin(), count_, 1);
    std::fill_n(feed_.begin(), count_, 1);
  } else if (analysis_.model.bell()) {
    solve_bell();
  } else {
    solve_power_law();
  }
  for (const std::size_t lane : empty_lanes_) speed_[lane] = feed_[lane] = kNoAnswer;
  if (solvable_ && !curves_.empty()) move_under_curves();
}

// Nothing where the limit is no function of the feed: it is then left out.
std::optional<CurveRow> Relaxation::curve_row(std::size_t index, std::size_t lane) const {
  const auto [a, b, c] = row(piece_.structure.rows.size() + index);
  if (!(std::abs(b[lane]) > 1e-3) || !std::isfinite(a[lane] + c[lane])) return std::nullopt;
  return CurveRow{{{a[lane], b[lane]}, c[lane]},
                  analysis_.model.limits()[piece_.structure.curves[index].constraint].curve};
}

// The kernels have held each curve to its peak.
void Relaxation::move_under_curves() {
  Lanes x, y;
  compute(Op::ln, {speed_.data()}, {}, x);
  compute(Op::ln, {feed_.data()}, {}, y);
  for (std::size_t lane = 0; lane < count_; ++lane) {
    const auto cuts_off = [&](std::size_t index) {
      const std::optional<CurveRow> curve = curve_row(index, lane);
      return curve && !curve->allows({x[lane], y[lane]}, speed_[lane]);
    };
    if (std::isnan(speed_[lane]) || std::none_of(curves_.begin(), curves_.end(), cuts_off))
      continue;
    const RelaxedProblem whole = problem(lane);
    const Regime best = (whole.bell ? search_bell_edges(whole) : search_curve_edges(whole))
                            .value_or(Regime{kNoAnswer, kNoAnswer});
    speed_[lane] = best.spindle_speed;
    feed_[lane] = best.feed;
  }
}

void Relaxation::solve_bell() {
  const BellColumns bell{figures_[kLaw],
                         figures_[kLaw + 1],
                         figures_[kLaw + 2],
                         figures_[kLaw + 3],
                         figures_[kLaw + 4],
                         sides_[Structure::kLifeLow],
                         sides_[Structure::kMinutesLow]};
  const BoxColumns box{sides_[0], sides_[1], sides_[2], sides_[3]};
  solve_bell_optima(bell, box, figures_[kPerWear], figures_[kPerTime], count_, speed_.data(),
                    feed_.data());
  if (rows_.size() == 4) return;
  move_to_bell_edges(bell, box, std::span(rows_).subspan(4), figures_[kPerWear], figures_[kPerTime],
                     count_, speed_.data(), feed_.data());
}

void Relaxation::solve_power_law() {
  for (std::size_t side = 0; side < 4; ++side) {
    const bool ceiling = side % 2 == 1;
    Column bound = compute(Op::ln, sides_[side], {}, log_storage_[side]);
    if (!ceiling) bound = compute(Op::negate, bound, {}, log_storage_[side]);
    const Column outward = ceiling ? kOne : kMinusOne;
    rows_[side] =
        side < 2 ? RowColumns{outward, kNought, bound} : RowColumns{kNought, outward, bound};
  }
  const Column life_x = figures_[kLaw + 1];
  const Column life_y = figures_[kLaw + 2];
  const ProgrammeResults logs{speed_.data(), feed_.data()};
  if (analysis_.objective == Objective::feed_rate) {
    solve_programmes({rows_, kOne, kOne, life_x, life_y}, count_, logs);
  } else if (analysis_.objective == Objective::tool_life) {
    solve_programmes({rows_, life_x, life_y, kOne, kOne}, count_, logs);
  } else {
    Lanes& ratio = log_storage_[4];
    const Column weights = compute(Op::divide, figures_[kPerWear], figures_[kPerTime], ratio);
    const Column size =
        compute(Op::abs, figures_[kLaw], {}, speed_);  // A life below 0 fails a row.
    const Column log_ratio = compute(Op::ln, compute(Op::divide, weights, size, ratio), {}, ratio);
    solve_power_optima({life_x, life_y, log_ratio, rows_}, count_, logs.x, logs.y);
  }
  exp_within_bounds(sides_[0], sides_[1], count_, speed_.data());
  exp_within_bounds(sides_[2], sides_[3], count_, feed_.data());
}

RelaxedProblem Relaxation::problem(std::size_t lane) const {
  const auto figure = [&](std::size_t index) { return figures_[index][lane]; };
  RelaxedProblem problem{
      .box = {{sides_[0][lane], sides_[2][lane]}, {sides_[1][lane], sides_[3][lane]}},
      .least_life = sides_[Structure::kLifeLow][lane],
      .least_minutes = sides_[Structure::kMinutesLow][lane],
      .per_wear = figure(kPerWear),
      .per_time = figure(kPerTime)};
  problem.rows.reserve(rows_.size() - 4);
  for (std::size_t i = 4; i < rows_.size(); ++i) {
    problem.rows.push_back({{rows_[i].a[lane], rows_[i].b[lane]}, rows_[i].c[lane]});
  }
  if (analysis_.model.bell()) {
    problem.bell = {figure(kLaw), figure(kLaw + 1), figure(kLaw + 2), figure(kLaw + 3),
                    figure(kLaw + 4)};
  }
  for (const std::size_t index : curves_) {
    if (const std::optional<CurveRow> curve = curve_row(index, lane)) {
      problem.curves.push_back(*curve);
    }
  }
  problem.log_life_factor = std::log(std::abs(figure(kLaw)));
  problem.life_powers = {figure(kLaw + 1), figure(kLaw + 2)};
  return problem;
}

std::vector<std::pair<HalfPlane, std::size_t>> Relaxation::half_planes(std::size_t lane) const {
  const Structure& structure = piece_.structure;
  std::vector<std::pair<HalfPlane, std::size_t>> planes;
  for (std::size_t i = 0; i < structure.bounds.size(); ++i) {
    const auto [constraint, side, node] = structure.bounds[i];
    if (side >= Structure::kLifeLow) continue;
    const double value = figures_[kLawEnd + i][lane];
    planes.emplace_back(Box{{value, value}, {value, value}}.sides()[side], constraint);
  }
  for (std::size_t i = 0; i < structure.rows.size(); ++i) {
    const auto [a, b, c] = row(i);
    planes.emplace_back(HalfPlane{{a[lane], b[lane]}, c[lane]}, structure.rows[i].constraint);
  }
  return planes;
}

}  // namespace cutatlas
