#include "engine/handbook/equivalent_machinability.h"

#include <boost/math/tools/toms748_solve.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <limits>

#include "engine/formula/scalar_evaluator.h"

namespace cutatlas {

double equivalent_machinability(const Model& model, Point point, Regime regime,
                                double speed_factor) {
  ScalarEvaluator minutes(model.graph(), std::array{model.quantity("tool_life_time").node});
  const auto log_minutes = [&](double machinability, double factor) {
    point[kMachinability] = machinability;
    minutes.set_point(point);
    minutes.set_regime({regime.spindle_speed * factor, regime.feed});
    return std::log(minutes[0]);
  };
  const double start = point[kMachinability];
  const double wanted = log_minutes(start, 1);
  const auto gap = [&](double log_ratio) {
    return log_minutes(start * std::exp(log_ratio), speed_factor) - wanted;
  };
  constexpr double kReach = 5;  // In the logarithm of the machinability.
  const double ends = gap(-kReach) * gap(kReach);
  if (!std::isfinite(ends) || ends >= 0) return std::numeric_limits<double>::quiet_NaN();
  std::uintmax_t steps = 100;
  const auto close = [](double a, double b) { return std::abs(a - b) < 1e-12; };
  const auto root = boost::math::tools::toms748_solve(gap, -kReach, kReach, close, steps);
  return start * std::exp((root.first + root.second) / 2);
}

}  // namespace cutatlas
