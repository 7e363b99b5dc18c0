#include "engine/study/elasticities.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace cutatlas {
namespace {

// In ln(input). Optima are good to 1e-10 or better, which leaves a slope good to 5e-6.
constexpr double kLogStep = 2e-5;

// Slopes that differ by less are the same: a kink so slight moves their mean by half of it.
constexpr double kSameSlope = 1e-4;

constexpr double kUndefined = std::numeric_limits<double>::quiet_NaN();

using Figures = std::array<double, 4>;  // In the order of `Elasticity`.

std::vector<Figures> figures_of(const Optima& optima) {
  std::vector<Figures> figures(optima.status.size());
  for (std::size_t i = 0; i < figures.size(); ++i) {
    figures[i] = {optima.objective[i], optima.spindle_speed[i], optima.feed[i],
                  optima.tool_life[i]};
  }
  return figures;
}

Figures slopes(const Figures& from, const Figures& to, double steps) {
  Figures result{};
  for (std::size_t i = 0; i < result.size(); ++i) {
    result[i] = to[i] == from[i] ? 0 : std::log(to[i] / from[i]) / (steps * kLogStep);
  }
  return result;
}

// The largest difference; infinite where either side is undefined.
double gap(const Figures& a, const Figures& b) {
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const double difference = std::abs(a[i] - b[i]);
    if (std::isnan(difference)) return std::numeric_limits<double>::infinity();
    largest = std::max(largest, difference);
  }
  return largest;
}

Elasticity elasticity_of(const Figures& slope, Side side) {
  return {slope[0], slope[1], slope[2], slope[3], side};
}

// The slope at the centre from one side alone, to second order.
struct OneSided {
  Figures slope{};
  double bend = 0;  // Large where a kink or a jump lies on this side.

  OneSided(const Figures& centre, const Figures& near, const Figures& far, double direction) {
    const Figures inner = slopes(centre, near, direction);
    const Figures outer = slopes(near, far, direction);
    for (std::size_t i = 0; i < slope.size(); ++i) slope[i] = inner[i] + (inner[i] - outer[i]) / 2;
    bend = gap(inner, outer);
  }
};

// A kink near the centre spoils only the side that holds it. One at the centre spoils neither, and
// then the rising side is reported.
Elasticity choose_side(const OneSided& falling, const OneSided& rising, const Elasticity& central) {
  const double step = gap(falling.slope, rising.slope);
  if (step <= kSameSlope) return central;
  if (std::isinf(falling.bend) && std::isinf(rising.bend)) {
    return {kUndefined, kUndefined, kUndefined, kUndefined};
  }
  const bool rising_is_spoilt = rising.bend > falling.bend && rising.bend >= step / 100;
  return rising_is_spoilt ? elasticity_of(falling.slope, Side::falling)
                          : elasticity_of(rising.slope, Side::rising);
}

bool job_has(const Job& job, const std::string& key) {
  const std::vector<JobInput> inputs = inputs_of(job);
  return std::any_of(inputs.begin(), inputs.end(),
                     [&](const JobInput& input) { return input.key == key; });
}

std::vector<FreeInput> factors_on(const std::vector<std::string>& keys, const Job& job) {
  std::vector<FreeInput> factors;
  for (const std::string& key : keys) {
    if (job_has(job, key)) factors.push_back({key, true});
  }
  return factors;
}

}  // namespace

const char* name_of(Side side) {
  constexpr std::array kNames{"both", "rising", "falling"};
  return kNames.at(static_cast<std::size_t>(side));
}

std::vector<std::string> study_inputs(const Job& job) {
  std::vector<std::string> keys;
  for (const JobInput& input : inputs_of(job)) {
    if (input.formula->number != 0) keys.push_back(input.key);
  }
  if (!job.study) return keys;
  for (const UncertainInput& input : job.study->uncertain) {
    if (std::find(keys.begin(), keys.end(), input.key) == keys.end()) keys.push_back(input.key);
  }
  return keys;
}

ElasticitySolver::ElasticitySolver(const Job& job, const SolverOptions& options)
    : inputs_(study_inputs(job)),
      model_(std::make_shared<const Model>(job, factors_on(inputs_, job))),
      solver_(*model_, options) {}

std::vector<Elasticity> ElasticitySolver::solve(const Points& points) {
  const std::vector<FreeInput>& free = model_->free_inputs();
  std::vector<double> factors(free.size(), 1);
  Points scaled = points;
  for (const double& factor : factors) scaled.inputs.emplace_back(&factor, 1);
  const std::vector<Figures> centre = figures_of(solver_.solve(scaled));

  std::vector<Elasticity> all(inputs_.size() * points.count,
                              {kUndefined, kUndefined, kUndefined, kUndefined});
  for (std::size_t input = 0; input < free.size(); ++input) {
    const auto moved_by = [&](double steps) {
      factors[input] = std::exp(steps * kLogStep);
      return figures_of(solver_.solve(scaled));
    };
    const std::vector<Figures> below = moved_by(-1);
    const std::vector<Figures> above = moved_by(1);
    std::vector<Figures> far_below, far_above;  // Solved only once some point needs them.

    const std::size_t row =
        std::find(inputs_.begin(), inputs_.end(), free[input].key) - inputs_.begin();
    for (std::size_t i = 0; i < points.count; ++i) {
      if (std::isnan(centre[i][0])) continue;
      Elasticity& result = all[row * points.count + i];
      result = elasticity_of(slopes(below[i], above[i], 2), Side::both);
      if (gap(slopes(below[i], centre[i], 1), slopes(centre[i], above[i], 1)) <= kSameSlope)
        continue;
      if (far_below.empty()) {
        far_below = moved_by(-2);
        far_above = moved_by(2);
      }
      result = choose_side({centre[i], below[i], far_below[i], -1},
                           {centre[i], above[i], far_above[i], 1}, result);
    }
    factors[input] = 1;
  }
  return all;
}

}  // namespace cutatlas
