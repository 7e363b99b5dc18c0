#include "engine/optimum/exact/characteristic_line.h"

#include <cmath>

#include "kernels/optimum/life_line.h"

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

Regime CharacteristicLine::at_life_fraction(double fraction) const {
  Regime regime;
  place_on_lines({{&bell_.peak_speed}, {&bell_.speed_width}},
                 {{&bell_.peak_feed}, {&bell_.feed_width}}, fraction, 1, &regime.spindle_speed,
                 &regime.feed);
  return regime;
}

}  // namespace cutatlas
