#include "engine/optimum/round_regime.h"

#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "engine/base/rounding.h"
#include "engine/model/regime_evaluator.h"

namespace cutatlas {

RoundRegime round_to_feasible(const Model& model, const Point& point, Regime exact, int digits,
                              double feed_unit) {
  constexpr int kReach = 5;  // In units of the last digit: a corner may be a narrow wedge.
  constexpr int kMostDigits = 15;
  const auto round_at = [&](int places, int speed_steps, int feed_steps) {
    const auto move = [&](double value, int steps) {
      const double unit = std::pow(10.0, std::floor(std::log10(value)) + 1 - places);
      return round_to_digits(value + steps * unit, places);
    };
    return Regime{move(exact.spindle_speed, speed_steps),
                  move(exact.feed / feed_unit, feed_steps) * feed_unit};
  };
  RegimeEvaluator evaluator(model, {});
  const bool is_feasible = (evaluator.evaluate(point, exact).broken[0] |
                            model.off_steps(exact.spindle_speed, exact.feed)) == 0;
  for (int places = digits; is_feasible && places <= kMostDigits; ++places) {
    std::vector<double> speeds, feeds;
    std::array<Regime, 2 * kReach + 1> steps;
    for (int step = -kReach; step <= kReach; ++step)
      steps.at(step + kReach) = round_at(places, step, step);
    for (const Regime& across : steps) {
      for (const Regime& along : steps) {
        speeds.push_back(across.spindle_speed);
        feeds.push_back(along.feed);
      }
    }
    const Outcomes& outcomes =
        evaluator.evaluate(Points::repeat(point, speeds.size()), speeds, feeds);
    std::optional<Regime> nearest;
    double least = HUGE_VAL;
    for (std::size_t i = 0; i < speeds.size(); ++i) {
      if ((outcomes.broken[i] | model.off_steps(speeds[i], feeds[i])) != 0) continue;
      const double distance =
          std::hypot(speeds[i] / exact.spindle_speed - 1, feeds[i] / exact.feed - 1);
      if (distance >= least) continue;
      least = distance;
      nearest = {speeds[i], feeds[i]};
    }
    if (nearest) return {*nearest, places};
  }
  return {round_at(digits, 0, 0), digits};
}

}  // namespace cutatlas
