// Simulated tool-life tests, from the published drilling model or one like it.
#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "engine/fit/bell_shape.h"
#include "engine/fit/scatter.h"
#include "engine/fit/trials.h"

namespace cutatlas {

// Each figure is k·constant·d^exponent.
struct TrueBell {
  BellShape constants{4112, 7758, 0.0052, 6049, 0.0017};
  BellShape exponents{0.43, -1.36, 1.59, -1.4, 1.81};

  [[nodiscard]] BellShape at(double diameter, double machinability = 1) const {
    BellShape bell{};
    for (std::size_t i = 0; i < kBellFigures; ++i) {
      bell[i] = machinability * constants[i] * std::pow(diameter, exponents[i]);
    }
    return bell;
  }

  // In mm. Written out, so that it does not share a slip with the code under test.
  [[nodiscard]] double life(const Trial& trial) const {
    const auto [peak_life, peak_speed, peak_feed, speed_width, feed_width] =
        at(trial[Factor::diameter], trial[Factor::machinability]);
    return peak_life *
           std::exp(-std::pow((trial[Factor::spindle_speed] - peak_speed) / speed_width, 2) -
                    std::pow((trial[Factor::feed] - peak_feed) / feed_width, 2));
  }

  // A square plan from one width below the peak to one above, at each diameter.
  [[nodiscard]] std::vector<Trial> square_plan(const std::vector<double>& diameters, int levels,
                                               double machinability = 1) const {
    std::vector<Trial> tests;
    for (const double diameter : diameters) {
      const BellShape bell = at(diameter, machinability);
      for (int cell = 0; cell < levels * levels; ++cell) {
        const auto offset = [&](int level) { return 2.0 * level / (levels - 1) - 1; };
        tests.push_back(trial_at({machinability, diameter},
                                 {bell[kPeakSpeed] + offset(cell / levels) * bell[kSpeedWidth],
                                  bell[kPeakFeed] + offset(cell % levels) * bell[kFeedWidth]}));
      }
    }
    return tests;
  }
};

template <class Life>
Trials simulate_lives(std::vector<Trial> tests, const Life& truth, Scatter& scatter) {
  std::size_t row = 1;
  for (Trial& test : tests) {
    test.value = truth.life(test) * scatter();
    test.row = ++row;
  }
  return {.quantity = "tool_life", .unit = "mm", .rows = std::move(tests)};
}

template <class Life>
Trials exact_lives(std::vector<Trial> tests, const Life& truth) {
  Scatter none(0, 1);
  return simulate_lives(std::move(tests), truth, none);
}

}  // namespace cutatlas
