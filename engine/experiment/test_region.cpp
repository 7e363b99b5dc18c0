#include "engine/experiment/test_region.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/base/rounding.h"
#include "engine/base/words.h"
#include "engine/experiment/levels.h"
#include "engine/formula/scalar_evaluator.h"
#include "engine/model/regime_evaluator.h"
#include "engine/optimum/solver.h"

namespace cutatlas {
namespace {

constexpr std::size_t kLatticeLevels = 25;  // Holds both three and five even levels.
constexpr double kWidthsBelowPeak = 0.75, kWidthsAbovePeak = 1.25;

using Spans = std::array<Interval, 2>;  // Of speed, then feed.

// A regime that is known to be allowed.
Regime anchor_of(const Model& model, const Point& point, const RegimeRanges& ranges) {
  Optimum optimum = Solver(model).explain(point);
  if (optimum.status == Status::unbounded && ranges.feed) {
    optimum = Solver(model, {.feed = ranges.feed->high}).explain(point);
  }
  if (optimum.status == Status::infeasible) {
    throw InputError(
        fmt::format("no regime meets the job's limits at {}: {} cannot hold", point_in_words(point),
                    list_in_words(model.limit_names(optimum.conflict))),
        "plan for another --diameter, or relax a limit");
  }
  if (optimum.status != Status::optimal ||
      (!model.bell() && (optimum.binding & model.backstop()) != 0)) {
    throw InputError(
        fmt::format("the job has no sound optimum at {} to plan around", point_in_words(point)),
        "give the ranges with --spindle-speed LOW..HIGH and --feed LOW..HIGH");
  }
  return optimum.regime;
}

Spans wanted_spans(const Model& model, const Point& point, Regime anchor) {
  if (model.bell()) {
    const BellShape bell = bell_at(model, point);
    const auto around = [&](std::size_t axis) {
      const double peak = bell[kPeakSpeed + axis], width = bell[kSpeedWidth + axis];
      return Interval{std::max(peak - kWidthsBelowPeak * width, peak / 3),
                      peak + kWidthsAbovePeak * width};
    };
    return {around(0), around(1)};
  }
  // The speed goes far enough each way to change the life threefold.
  ScalarEvaluator life(model.graph(), std::array{model.quantity("tool_life_time").node});
  life.set_point(point);
  life.set_regime(anchor);
  const double at_anchor = life[0];
  life.set_regime({1.01 * anchor.spindle_speed, anchor.feed});
  const double exponent = std::abs(std::log(life[0] / at_anchor) / std::log(1.01));
  const double reach = std::fmax(1.1, std::fmin(std::pow(3, 1 / exponent), 1.6));
  return {Interval{anchor.spindle_speed / reach, anchor.spindle_speed * reach},
          Interval{anchor.feed / 1.5, anchor.feed * 1.5}};
}

// How far the allowed regimes reach, within a factor of 16 of the anchor.
Spans allowed_spans(const Model& model, const Point& point, Regime anchor) {
  const auto scan = [](double centre, const Drive& drive) {
    if (!drive.steps.empty()) return drive.steps;
    std::vector<double> values;
    for (int step = -96; step <= 96; ++step) values.push_back(centre * std::exp2(step / 24.0));
    return values;
  };
  const Machine& machine = model.job().machine;
  const std::vector<Regime> regimes = every_pair(scan(anchor.spindle_speed, machine.spindle_speed),
                                                 scan(anchor.feed, machine.feed));
  const std::vector<std::uint8_t> allowed = within_limits(model, point, regimes);
  Spans spans{Interval{anchor.spindle_speed, anchor.spindle_speed}, {anchor.feed, anchor.feed}};
  for (std::size_t i = 0; i < regimes.size(); ++i) {
    if (allowed[i] == 0) continue;
    spans[0].include(regimes[i].spindle_speed);
    spans[1].include(regimes[i].feed);
  }
  return spans;
}

// Cuts `wanted` to `allowed`, but keeps a ratio of 2 between its ends if it had that and there is
// room.
Interval move_inside(Interval wanted, Interval allowed) {
  const double ratio = std::min(wanted.high / wanted.low, 2.0);
  const double high = std::min(std::max(wanted.high, allowed.low * ratio), allowed.high);
  return {std::max(std::min(wanted.low, high / ratio), allowed.low), high};
}

std::vector<double> round_levels(Interval span, Interval allowed) {
  std::vector<double> levels;
  for (std::size_t i = 0; i < kLatticeLevels; ++i) {
    const double exact = std::lerp(span.low, span.high, i / (kLatticeLevels - 1.0));
    // An end that would round to outside is drawn in first.
    double level = round_to_digits(exact, 3);
    for (double margin = 1.001; !allowed.holds(level) && margin < 1.02; margin += 0.001) {
      level = round_to_digits(level > allowed.high ? exact / margin : exact * margin, 3);
    }
    levels.push_back(allowed.holds(level) ? level : exact);
  }
  std::sort(levels.begin(), levels.end());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

// The steps inside `span`, and as many of the nearest others as make up `least`.
std::vector<double> step_levels(std::vector<double> steps, Interval span, Interval allowed,
                                std::size_t least) {
  std::erase_if(steps, [&](double step) { return !allowed.holds(step); });
  const auto distance = [&](double step) { return std::max(span.low / step, step / span.high); };
  std::stable_sort(steps.begin(), steps.end(),
                   [&](double a, double b) { return distance(a) < distance(b); });
  while (steps.size() > least && !span.holds(steps.back())) steps.pop_back();
  std::sort(steps.begin(), steps.end());
  return steps;
}

}  // namespace

TestRegion::TestRegion(const Model& model, Point point, const RegimeRanges& ranges,
                       std::size_t least_steps)
    : point_(std::move(point)) {
  Spans wanted, allowed;
  if (!ranges.spindle_speed || !ranges.feed) {
    const Regime anchor = anchor_of(model, point_, ranges);
    wanted = wanted_spans(model, point_, anchor);
    allowed = allowed_spans(model, point_, anchor);
  }
  const auto levels = [&](std::size_t axis, const Drive& drive, std::optional<Interval> given) {
    const Interval span = given ? *given : move_inside(wanted[axis], allowed[axis]);
    const Interval bounds = given.value_or(allowed[axis]);
    return drive.steps.empty() ? round_levels(span, bounds)
                               : step_levels(drive.steps, span, bounds, least_steps);
  };
  speeds_ = levels(0, model.job().machine.spindle_speed, ranges.spindle_speed);
  feeds_ = levels(1, model.job().machine.feed, ranges.feed);
  allowed_ = within_limits(model, point_, every_pair(speeds_, feeds_));
  if (std::find(allowed_.begin(), allowed_.end(), 1) == allowed_.end()) {
    throw InputError(fmt::format("the job's limits and steps allow no regime in the planned ranges "
                                 "at {}",
                                 point_in_words(point_)),
                     "choose other ranges with --spindle-speed LOW..HIGH and --feed LOW..HIGH");
  }
}

std::vector<Regime> TestRegion::allowed() const {
  std::vector<Regime> regimes;
  for (std::size_t i = 0; i < allowed_.size(); ++i) {
    if (allowed_[i] != 0)
      regimes.push_back({speeds_[i / feeds_.size()], feeds_[i % feeds_.size()]});
  }
  return regimes;
}

std::optional<RegimeBox> TestRegion::largest_box(std::size_t levels) const {
  std::optional<RegimeBox> best;
  for (std::size_t first = 0; first < speeds_.size(); ++first) {
    std::vector<std::uint8_t> open(feeds_.size(), 1);  // At every speed from `first` to `last`.
    for (std::size_t last = first; last < speeds_.size(); ++last) {
      const std::size_t height = last - first + 1;
      for (std::size_t feed = 0, run = 0; feed < feeds_.size(); ++feed) {
        open[feed] &= allowed_[last * feeds_.size() + feed];
        run = open[feed] != 0 ? run + 1 : 0;
        if (std::min(height, run) < levels) continue;
        if (best && height * run <= best->speeds.size() * best->feeds.size()) continue;
        best = RegimeBox{{speeds_.begin() + first, speeds_.begin() + last + 1},
                         {feeds_.begin() + (feed + 1 - run), feeds_.begin() + feed + 1}};
      }
    }
  }
  return best;
}

std::vector<std::uint8_t> within_limits(const Model& model, const Point& point,
                                        const std::vector<Regime>& regimes) {
  if (regimes.empty()) return {};
  std::vector<double> speeds, feeds;
  for (const Regime regime : regimes) {
    speeds.push_back(regime.spindle_speed);
    feeds.push_back(regime.feed);
  }
  RegimeEvaluator evaluator(model, std::array{model.log_life()});
  const Outcomes& outcomes =
      evaluator.evaluate(Points::repeat(point, regimes.size()), speeds, feeds);
  std::vector<std::uint8_t> allowed(regimes.size());
  for (std::size_t i = 0; i < allowed.size(); ++i) allowed[i] = outcomes.broken[i] == 0 ? 1 : 0;
  return allowed;
}

BellShape bell_at(const Model& model, const Point& point) {
  const BellNodes& bell = model.bell().value();
  ScalarEvaluator figures(model.graph(), std::array{bell.peak_life, bell.peak_speed, bell.peak_feed,
                                                    bell.speed_width, bell.feed_width});
  figures.set_point(point);
  return {figures[0], figures[1], figures[2], figures[3], figures[4]};
}

std::string point_in_words(const Point& point) {
  std::vector<std::string> parts{fmt::format("diameter {:g} mm", point[kDiameter])};
  if (point[kDepth] > 0) parts.push_back(fmt::format("depth {:g} mm", point[kDepth]));
  if (point[kMachinability] != 1)
    parts.push_back(fmt::format("machinability {:g}", point[kMachinability]));
  return list_in_words(parts);
}

}  // namespace cutatlas
