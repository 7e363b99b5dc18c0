// The bell law at one point, and its characteristic line.
#pragma once

#include "engine/formula/point.h"

namespace cutatlas {

struct Bell {
  double peak_life, peak_speed, peak_feed, speed_width, feed_width;

  // ln(peak_life / life) at a regime.
  [[nodiscard]] double decay(Regime regime) const;
};

// The longest tool life for each feed rate, from the peak outward.
class CharacteristicLine {
 public:
  explicit CharacteristicLine(const Bell& bell) : bell_(bell) {}

  // The regime at which n (n - peak_speed) / speed_width^2, and the same of the feed, is `lambda`.
  [[nodiscard]] Regime at(double lambda) const;

  // The regime that keeps `fraction` of the peak life; 0 < fraction <= 1.
  [[nodiscard]] Regime at_life_fraction(double fraction) const;

 private:
  Bell bell_;
};

}  // namespace cutatlas
