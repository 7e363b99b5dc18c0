#include "engine/fit/wear_curve.h"

#include <algorithm>
#include <cmath>

namespace cutatlas {

WearLife life_at_wear(std::vector<WearReading> readings, double limit) {
  std::erase_if(readings, [](const WearReading& reading) { return std::isnan(reading.wear); });
  std::stable_sort(readings.begin(), readings.end(),
                   [](const WearReading& a, const WearReading& b) { return a.age < b.age; });
  WearReading before;
  for (const WearReading& reading : readings) {
    if (reading.wear >= limit) {
      const double share = (limit - before.wear) / (reading.wear - before.wear);
      return {.life = std::lerp(before.age, reading.age, share),
              .from_new = before.age == 0 && reading.wear > limit};
    }
    before = reading;
  }
  return {.life = before.age, .censored = true};
}

}  // namespace cutatlas
