#include "engine/optimum/problem/smooth_problem.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace cutatlas {
namespace {

constexpr double kWall = 1e3;  // Stands for "undefined": a line search backs away from it.
constexpr Vec2 kNowhere{std::numeric_limits<double>::infinity(), 0};

Graded walled(Graded graded) {
  if (!std::isfinite(graded.value)) return {graded.value < 0 ? -kWall : kWall, {0, 0}};
  if (!std::isfinite(graded.slope[0] + graded.slope[1])) graded.slope = {0, 0};
  return graded;
}

}  // namespace

Graded Goal::log_criterion(const Graded& log_life, Vec2 at) const {
  const Graded time{std::log(per_time) - at[0] - at[1], {-1, -1}};
  const Graded wear{std::log(per_wear) - log_life.value, {-log_life.slope[0], -log_life.slope[1]}};
  if (per_wear == 0 || per_time == 0) return per_wear == 0 ? time : wear;
  const Graded& larger = time.value > wear.value ? time : wear;
  const Graded& smaller = time.value > wear.value ? wear : time;
  const double ratio = std::exp(smaller.value - larger.value);
  const Vec2 sum = moved(larger.slope, smaller.slope, ratio);
  return {larger.value + std::log1p(ratio), {sum[0] / (1 + ratio), sum[1] / (1 + ratio)}};
}

SmoothProblem::SmoothProblem(const Analysis& analysis, const AnalysedPiece& piece)
    : graph_(analysis.graph),
      piece_(piece),
      value_count_(piece.with_slopes.size() / 3),
      evaluator_(analysis.graph, piece.with_slopes) {}

void SmoothProblem::set_point(const Point& point, LimitMask enabled, const Goal& goal) {
  evaluator_.set_point(point);
  goal_ = goal;
  at_ = kNowhere;
  scales_.clear();
  const auto is_sum = [&](NodeId id) {
    return graph_.on_decisions(id) && (graph_[id].op == Op::add || graph_[id].op == Op::subtract);
  };
  for (std::size_t i = 0; i < piece_.constraints.size(); ++i) {
    const Constraint& constraint = piece_.constraints[i];
    if (!constraint.applies(enabled)) continue;
    scales_.push_back({i, !is_sum(constraint.lesser) && !is_sum(constraint.greater)});
  }
  constraints_.resize(scales_.size() + (goal.least_log_rate ? 1 : 0));
}

Graded SmoothProblem::output(std::size_t index) const {
  return {evaluator_[index],
          {evaluator_[value_count_ + index], evaluator_[2 * value_count_ + index]}};
}

void SmoothProblem::scale_at(Vec2 at, Scaling scaling) {
  move_to(at);
  for (Scale& scale : scales_) {
    const Graded a = lesser(scale.constraint);
    const Graded b = greater(scale.constraint);
    scale.in_logs =
        scaling == Scaling::logs_of_products && scale.is_product && a.value > 0 && b.value > 0;
    const Vec2 slope = moved(a.slope, b.slope, -1);
    const bool has_zero_side = a.value == 0 || b.value == 0;
    scale.size = std::max(
        {std::abs(a.value), std::abs(b.value), has_zero_side ? std::hypot(slope[0], slope[1]) : 0});
    if (!(scale.size > 0) || !std::isfinite(scale.size)) scale.size = 1;
  }
  at_ = kNowhere;
  move_to(at);
}

Graded SmoothProblem::excess(const Scale& scale) const {
  const Graded a = lesser(scale.constraint);
  const Graded b = greater(scale.constraint);
  const double margin = piece_.constraints[scale.constraint].margin;
  if (scale.in_logs && a.value > 0 && b.value > 0) {
    return {std::log(a.value / b.value) + margin,
            moved(moved({0, 0}, a.slope, 1 / a.value), b.slope, -1 / b.value)};
  }
  if (scale.in_logs) return {a.value <= b.value ? -kWall : kWall, {0, 0}};
  return {(a.value - b.value) / scale.size + margin,
          moved({0, 0}, moved(a.slope, b.slope, -1), 1 / scale.size)};
}

void SmoothProblem::move_to(Vec2 at) {
  if (at == at_) return;
  at_ = at;
  evaluator_.set_regime({std::exp(at[0]), std::exp(at[1])});
  objective_ = walled(goal_.log_criterion(log_life(), at));
  for (std::size_t i = 0; i < scales_.size(); ++i) constraints_[i] = walled(excess(scales_[i]));
  if (goal_.least_log_rate) constraints_.back() = {*goal_.least_log_rate - at[0] - at[1], {-1, -1}};
}

double SmoothProblem::worst_excess() const {
  double worst = -kWall;
  for (const Graded& constraint : constraints_) worst = std::max(worst, constraint.value);
  return worst;
}

}  // namespace cutatlas
