// The bell law at one point of the outer axes, with the derivatives that fits and plans both need.
#pragma once

#include <array>
#include <cstddef>

namespace cutatlas {

constexpr std::size_t kBellFigures = 5;
constexpr std::array<const char*, kBellFigures> kBellFigureNames{
    "peak_life", "peak_speed", "peak_feed", "speed_width", "feed_width"};

enum BellFigure : std::size_t { kPeakLife, kPeakSpeed, kPeakFeed, kSpeedWidth, kFeedWidth };

using BellShape = std::array<double, kBellFigures>;

struct BellResponse {
  double fall;       // ln(peak life / life)
  BellShape slopes;  // Of ln(life), by the logarithm of each figure.
};

[[nodiscard]] inline BellResponse bell_response(const BellShape& bell, double speed, double feed) {
  const double u = (speed - bell[kPeakSpeed]) / bell[kSpeedWidth];
  const double w = (feed - bell[kPeakFeed]) / bell[kFeedWidth];
  return {u * u + w * w,
          {1, 2 * u * bell[kPeakSpeed] / bell[kSpeedWidth],
           2 * w * bell[kPeakFeed] / bell[kFeedWidth], 2 * u * u, 2 * w * w}};
}

}  // namespace cutatlas
