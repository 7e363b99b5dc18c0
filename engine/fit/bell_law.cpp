#include "engine/fit/bell_law.h"

#include <cmath>

namespace cutatlas {

BellLaw::BellLaw(const Trials& trials, Factor speed, bool across_diameters)
    : decisions_{speed, Factor::feed}, in_minutes_(trials.quantity == "tool_life_time") {
  PowerProduct product;
  if (across_diameters) product.terms = {{Factor::diameter, trials.centre(Factor::diameter)}};
  for (PowerProduct& figure : figures_) {
    figure = product;
    product.first += product.size();
  }
}

double BellLaw::log_diameter(const Trial& trial) const {
  return across_diameters() ? std::log(trial[Factor::diameter] / figures_[0].terms[0].centre) : 0;
}

double BellLaw::log_feed_rate(const Trial& trial) const {
  return in_minutes_ ? std::log(trial[decisions_[0]] * trial[decisions_[1]]) : 0;
}

double BellLaw::operator()(const Trial& trial, std::span<const double> coefficients,
                           std::span<double> gradient) const {
  BellShape bell{};
  for (std::size_t i = 0; i < kBellFigures; ++i) {
    bell[i] = trial[Factor::machinability] *
              std::exp(figures_[i].log_value(trial, coefficients, gradient));
  }
  const BellResponse response = bell_response(bell, trial[decisions_[0]], trial[decisions_[1]]);
  for (std::size_t j = 0; j < gradient.size(); ++j) {
    gradient[j] *= response.slopes[j / figures_[0].size()];
  }
  return std::log(bell[kPeakLife]) - response.fall - log_feed_rate(trial);
}

BellLaw::Start BellLaw::start(const Trials& trials, std::array<double, 2> exponents) const {
  const std::array centres{trials.centre(decisions_[0]), trials.centre(decisions_[1])};
  RegressionLaw quadratic;
  quadratic.mean = [&](const Trial& trial, auto coefficients, auto gradient) {
    const double k = trial[Factor::machinability];
    gradient[0] = 1;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const double scale = k * centres[axis] * std::exp(exponents[axis] * log_diameter(trial));
      gradient[1 + axis] = trial[decisions_[axis]] / scale;
      gradient[3 + axis] = gradient[1 + axis] * gradient[1 + axis];
    }
    if (across_diameters()) gradient[5] = log_diameter(trial);
    return dot(coefficients, gradient) + std::log(k) - log_feed_rate(trial);
  };
  const std::vector<double> fitted =
      regress(quadratic, trials.rows, std::vector<double>(across_diameters() ? 6 : 5)).coefficients;

  Start result{.coefficients = std::vector<double>(size())};
  const auto set = [&](std::size_t figure, double log_value, double exponent) {
    result.coefficients[figures_[figure].first] = log_value;
    if (across_diameters()) result.coefficients[figures_[figure].first + 1] = exponent;
  };
  double log_peak_life = fitted[0];
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const double slope = fitted[1 + axis], bend = fitted[3 + axis];
    result.has_peak[axis] = bend < 0 && slope > 0;
    const double peak = result.has_peak[axis] ? -slope / (2 * bend) : 1;
    const double width = result.has_peak[axis] ? 1 / std::sqrt(-bend) : 1;
    log_peak_life += (slope + bend * peak) * peak;
    set(kPeakSpeed + axis, std::log(peak * centres[axis]), exponents[axis]);
    set(kSpeedWidth + axis, std::log(width * centres[axis]), exponents[axis]);
  }
  set(kPeakLife, log_peak_life, fitted.back());
  return result;
}

std::vector<BellLaw::Start> BellLaw::starts(const Trials& trials) const {
  if (!across_diameters()) return {start(trials, {0, 0})};
  std::array<double, 2> planned{};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    Matrix design;
    std::vector<double> logarithms;
    for (const Trial& trial : trials.rows) {
      design.append(std::array{1.0, log_diameter(trial)});
      logarithms.push_back(std::log(trial[decisions_[axis]] / trial[Factor::machinability]));
    }
    planned[axis] = least_squares(design, logarithms)[1];
  }
  return {start(trials, planned), start(trials, {-1, 0.7}), start(trials, {-1.5, 1.5}),
          start(trials, {0, 0})};
}

}  // namespace cutatlas
