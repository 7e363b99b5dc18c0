#include "engine/optimum/global/general_search.h"

#include <cmath>

namespace cutatlas {
namespace {

enum CriterionPart : std::size_t { kPerWearPart, kPerTimePart, kLifePart, kFeedRatePart };

// `tool_survives` holds wherever a loss counts, so the life has a logarithm.
IntervalModel::Id surviving_life(IntervalModel& model) {
  return model.algebra.at_least(model.part(kLifePart), kLeastLife / 2);
}

}  // namespace

std::array<NodeId, 4> criterion_parts(const Analysis& analysis) {
  const Criterion weights = analysis.model.criterion(analysis.objective);
  return {weights.per_wear, weights.per_time, analysis.model.quantity("tool_life").node,
          analysis.model.quantity("feed_rate").node};
}

IntervalModel::Id log_criterion(IntervalModel& model) {
  LogAlgebra& algebra = model.algebra;
  const auto wear = algebra.apply(Op::divide, model.part(kPerWearPart), surviving_life(model));
  const auto time = algebra.apply(Op::divide, model.part(kPerTimePart), model.part(kFeedRatePart));
  return algebra.apply(Op::ln, algebra.apply(Op::add, wear, time));
}

GeneralSearch::GeneralSearch(const Analysis& analysis, std::size_t budget)
    : Landscape(analysis.model, analysis.graph, criterion_parts(analysis)),
      analysis_(analysis),
      budget_(budget),
      check_(analysis, {}) {}

const Enclosures* GeneralSearch::survey(std::span<const Region> regions) {
  model.algebra.program.run(regions);
  return model.algebra.program.registers();
}

void GeneralSearch::judge(std::span<const Regime> regimes, double* losses) {
  const std::size_t count = regimes.size();
  std::array<double, kBoxLanes> speeds{}, feeds{};
  for (std::size_t i = 0; i < kBoxLanes; ++i) {
    speeds[i] = regimes[std::min(i, count - 1)].spindle_speed;
    feeds[i] = regimes[std::min(i, count - 1)].feed;
  }
  const std::size_t whole = count <= kBoxLanes / 2 ? kBoxLanes / 2 : kBoxLanes;  // Full vectors.
  check_.hear(whole, {speeds.data(), whole}, {feeds.data(), whole});
  for (std::size_t i = 0; i < count; ++i) {
    const Verdict verdict = check_[i];
    const bool too_slow =
        goal_ == Goal::longest_life && speeds[i] * feeds[i] < feed_rate_ * (1 - 1e-10);
    losses[i] = (verdict.broken & enabled_) != 0 || too_slow ? HUGE_VAL
                : goal_ == Goal::best                        ? std::log(verdict.criterion)
                : goal_ == Goal::any                         ? 0
                                                             : -std::log(verdict.life);
  }
}

Minimum GeneralSearch::minimise(const Points& point, const Choices& choices,
                                std::optional<Regime> known) {
  LogAlgebra& algebra = model.algebra;
  model.lower(point);
  if (goal_ == Goal::longest_life) {
    model.add_limit(algebra.number(feed_rate_), model.part(kFeedRatePart));
    model.add_limit(model.part(kFeedRatePart), algebra.number(feed_rate_));
  }
  model.add_limits(enabled_);
  model.finish(goal_ == Goal::best ? log_criterion(model)
               : goal_ == Goal::any
                   ? algebra.number(0)
                   : algebra.apply(Op::negate, algebra.apply(Op::ln, surviving_life(model))));
  double loss = HUGE_VAL;
  if (known) judge({&*known, 1}, &loss);
  return search_.minimise(*this, choices, budget_, loss);
}

// Whether a limit that binds here runs along the feed rate, and does not merely touch it.
bool GeneralSearch::is_on_feed_rate_ceiling(Regime regime, const Assumption* assumed) {
  const Vec2 at{std::log(regime.spindle_speed), std::log(regime.feed)};
  const Vec2 before = moved(at, {1, -1}, -1e-4);
  const Vec2 after = moved(at, {1, -1}, 1e-4);
  const Enclosures* registers =
      survey(std::array{Region{before, before, assumed}, Region{after, after, assumed}});
  return !model.all_inequalities(assumed, [&](const Inequality& inequality) {
    const auto is_ceiling = [&](std::size_t lane) {
      const Enclosure row(registers, inequality, lane);
      return std::abs(row.value()) < 2 * kOpenMargin * row.slope[0] &&
             std::abs(row.slope[0] - row.slope[1]) <= 1e-12 * row.slope[0];
    };
    return !is_ceiling(0) && !is_ceiling(1);
  });
}

GeneralSearch::Found GeneralSearch::find(const Points& point, LimitMask enabled,
                                         const Choices& choices, Goal goal,
                                         std::optional<Regime> known) {
  enabled_ = enabled;
  goal_ = goal;
  check_.set_points(point);
  const Minimum least = minimise(point, choices, known);
  Found found{least.regime, std::exp(least.bound)};

  // The most feed rate may hold along a whole edge, and then the longest life on it wins.
  if (least.regime) known = least.regime;
  if (goal == Goal::best && analysis_.objective == Objective::feed_rate && known &&
      is_on_feed_rate_ceiling(*known, least.assumed)) {
    goal_ = Goal::longest_life;
    feed_rate_ = known->spindle_speed * known->feed;
    if (const Minimum longest = minimise(point, choices, known); longest.regime)
      found.regime = longest.regime;
  }
  return found;
}

}  // namespace cutatlas
