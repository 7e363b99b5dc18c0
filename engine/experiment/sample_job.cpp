#include "engine/experiment/sample_job.h"

#include <fmt/core.h>

#include <cmath>

#include "engine/experiment/levels.h"
#include "engine/formula/scalar_evaluator.h"

namespace cutatlas {
namespace {

constexpr std::size_t kSampleLevels = 7;

std::vector<double> sampled_levels(const std::optional<Interval>& range, const Axis& axis) {
  if (!range) return spread_over(axis.values, kSampleLevels);
  if (range->low == range->high) return {range->low};
  std::vector<double> levels(kSampleLevels);
  for (std::size_t i = 0; i < kSampleLevels; ++i) {
    levels[i] = range->low * std::pow(range->high / range->low, i / (kSampleLevels - 1.0));
  }
  levels.back() = range->high;
  return levels;
}

RegimeBox sampled_regimes(const Model& model, const Point& point, const RegimeRanges& ranges) {
  RegimeBox box{sampled_levels(ranges.spindle_speed, model.job().grid.spindle_speed),
                sampled_levels(ranges.feed, model.job().grid.feed)};
  if (!box.speeds.empty() && !box.feeds.empty()) return box;
  const TestRegion region(model, point, {});
  if (box.speeds.empty()) box.speeds = spread_over(region.speeds(), kSampleLevels);
  if (box.feeds.empty()) box.feeds = spread_over(region.feeds(), kSampleLevels);
  return box;
}

}  // namespace

Trials sample_job(const Model& model, const std::string& quantity, const RegimeRanges& ranges) {
  const Grid& grid = model.job().grid;
  const Quantity& sampled = model.quantity(quantity);
  Trials trials{.quantity = sampled.name, .unit = sampled.unit, .computed = true};
  if (!sampled.is_response && !trials.is_life()) {
    throw InputError(
        fmt::format("'{}' is neither the tool life nor a response of the job", quantity));
  }
  const bool turning = !grid[kDepth].values.empty();
  trials.speed = turning ? Factor::cutting_speed : Factor::spindle_speed;

  ScalarEvaluator evaluator(model.graph(),
                            std::array{sampled.node, model.quantity("tool_life").node});
  for (const double diameter : spread_over(grid[kDiameter].values, kSampleLevels)) {
    for (const double depth :
         turning ? spread_over(grid[kDepth].values, kSampleLevels) : std::vector{kNotGiven}) {
      const Point point{nearest_value(grid[kMachinability].values, 1), diameter, depth};
      const RegimeBox box = sampled_regimes(model, point, ranges);
      evaluator.set_point(point);
      for (const Regime regime : every_pair(box.speeds, box.feeds)) {
        evaluator.set_regime(regime);
        if (!std::isfinite(evaluator[0]) || (trials.is_life() && evaluator[1] < kLeastLife))
          continue;
        Trial& trial = trials.rows.emplace_back(trial_at(point, regime));
        trial.value = evaluator[0];
        trial.row = trials.rows.size();
      }
    }
  }
  if (trials.rows.empty()) {
    throw InputError(fmt::format("the job gives no value of {} at any sampled regime", quantity));
  }
  return trials;
}

}  // namespace cutatlas
