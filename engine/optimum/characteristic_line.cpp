#include "engine/optimum/characteristic_line.h"

#include <algorithm>
#include <cmath>

namespace cutatlas {

double Bell::decay(Regime regime) const {
  const double u = (regime.spindle_speed - peak_speed) / speed_width;
  const double w = (regime.feed - peak_feed) / feed_width;
  return u * u + w * w;
}

Regime CharacteristicLine::at(double lambda) const {
  const auto root = [&](double peak, double width) {
    return (peak + std::sqrt(peak * peak + 4 * lambda * width * width)) / 2;
  };
  return {root(bell_.peak_speed, bell_.speed_width), root(bell_.peak_feed, bell_.feed_width)};
}

// The decay is convex in lambda, so Newton's steps from above fall straight to the root.
Regime CharacteristicLine::at_life_fraction(double fraction) const {
  const double target = -std::log(fraction);
  if (!(target > 0)) return {bell_.peak_speed, bell_.peak_feed};
  const double speed_ratio = bell_.peak_speed / bell_.speed_width;
  const double feed_ratio = bell_.peak_feed / bell_.feed_width;
  double lambda = target + std::sqrt(target) * std::min(speed_ratio, feed_ratio);
  for (int step = 0; step < 50; ++step) {
    const double speed_root = std::sqrt(speed_ratio * speed_ratio + 4 * lambda);
    const double feed_root = std::sqrt(feed_ratio * feed_ratio + 4 * lambda);
    const double u = 2 * lambda / (speed_root + speed_ratio);
    const double w = 2 * lambda / (feed_root + feed_ratio);
    const double change = (u * u + w * w - target) / (2 * (u / speed_root + w / feed_root));
    lambda -= change;
    if (!(change > 1e-9 * lambda)) break;
  }
  return at(lambda);
}

}  // namespace cutatlas
