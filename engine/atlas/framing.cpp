#include "engine/atlas/framing.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <numbers>
#include <string>

#include "engine/atlas/atlas_plan.h"
#include "engine/model/outer_grid.h"
#include "engine/model/regime_evaluator.h"
#include "engine/passes/plan_solver.h"

namespace cutatlas {
namespace {

// The least and the greatest of some values of a decision.
struct Reach {
  double least = std::numeric_limits<double>::infinity();
  double greatest = 0;

  void take(const std::vector<double>& values) {
    for (const double value : values) {
      if (!(value > 0) || !std::isfinite(value)) continue;
      least = std::min(least, value);
      greatest = std::max(greatest, value);
    }
  }
  [[nodiscard]] bool empty() const { return greatest == 0; }
};

// Three digits read well, and hide the last bits in which vector targets differ.
double to_three_digits(double value) {
  const std::string text = fmt::format("{:.2e}", value);
  std::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

std::vector<double> spread_over(const Reach& reach, std::size_t count) {
  constexpr double kWidestLinear = 10;
  const double low = reach.least / 2;
  const double high = reach.greatest * 1.5;
  std::vector<double> values;
  for (std::size_t i = 0; i < count; ++i) {
    const double share = static_cast<double>(i) / (count - 1);
    values.push_back(to_three_digits(high > kWidestLinear * low ? low * std::pow(high / low, share)
                                                                : std::lerp(low, high, share)));
  }
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

// Fewer on a large outer grid, so that axes which nobody asked for do not fill a disk.
std::size_t framing_points(std::size_t outer_points) {
  constexpr double kCellsWanted = 2e8;
  return static_cast<std::size_t>(std::clamp(std::sqrt(kCellsWanted / outer_points), 16.0, 100.0));
}

void take_optima(const Model& model, std::size_t samples, Reach& speed, Reach& feed) {
  const PointList points = sample_outer_points(model.job().grid, samples);
  PlanSolver solver(model);
  const Optima& optima = solver.solve(points.view());
  speed.take(optima.spindle_speed);
  feed.take(optima.feed);
  if (const auto& bell = model.bell()) {
    RegimeEvaluator evaluator(model, std::array{bell->peak_speed, bell->peak_feed});
    const std::array any_regime{1.0};
    const Outcomes& peaks = evaluator.evaluate(points.view(), any_regime, any_regime);
    speed.take(peaks.values[0]);
    feed.take(peaks.values[1]);
  }
}

std::array<Reach, 2> reach_of_optima(const std::vector<const Model*>& models) {
  constexpr std::size_t kSamples = 512;
  Reach speed, feed;
  for (const Model* model : models) take_optima(*model, kSamples / models.size(), speed, feed);
  if (speed.empty()) {  // With nothing to frame, the usual range of cutting: 10 to 500 m/min.
    const std::vector<double>& diameters = models.front()->job().grid[kDiameter].values;
    speed.take({1e4 / (std::numbers::pi * diameters.back()),
                5e5 / (std::numbers::pi * diameters.front())});
  }
  if (feed.empty()) feed.take({0.02, 1});
  return {speed, feed};
}

DecisionAxes shared_axes(const std::vector<const Model*>& models, std::size_t members) {
  const Job& job = models.front()->job();
  const auto shared_steps = [&](Drive Machine::*drive) {
    const std::vector<double>& steps = (job.machine.*drive).steps;
    const bool shared = std::all_of(models.begin(), models.end(), [&](const Model* model) {
      return (model->job().machine.*drive).steps == steps;
    });
    return shared ? steps : std::vector<double>{};
  };
  DecisionAxes axes{job.grid.spindle_speed.values, job.grid.feed.values};
  if (axes.spindle_speed.empty()) axes.spindle_speed = shared_steps(&Machine::spindle_speed);
  if (axes.feed.empty()) axes.feed = shared_steps(&Machine::feed);
  if (axes.spindle_speed.empty() || axes.feed.empty()) {
    const auto [speed, feed] = reach_of_optima(models);
    const std::size_t count = framing_points(members * outer_count(job.grid));
    if (axes.spindle_speed.empty()) axes.spindle_speed = spread_over(speed, count);
    if (axes.feed.empty()) axes.feed = spread_over(feed, count);
  }
  return axes;
}

}  // namespace

DecisionAxes decision_axes(const Model& model) { return shared_axes({&model}, 1); }

DecisionAxes decision_axes(const Family& family) {
  constexpr std::size_t kMostMembers = 63;
  std::vector<std::shared_ptr<const Model>> kept{family.typical()};
  std::vector<const Model*> models{kept.front().get()};
  const bool has_surfaces = !models.front()->job().output.surfaces.empty();
  for (const std::size_t index : spread_sample(family.size(), has_surfaces ? kMostMembers : 0)) {
    const Model* model = kept.emplace_back(family.member(index).model).get();
    if (model != nullptr && model != models.front()) models.push_back(model);
  }
  return shared_axes(models, family.size());
}

}  // namespace cutatlas
