// From readings of wear over time to a tool life.
#pragma once

#include <vector>

namespace cutatlas {

struct WearReading {
  double age = 0;   // Minutes or millimetres of cutting so far.
  double wear = 0;  // NaN where it was not measured.
};

struct WearLife {
  double life = 0;        // 0 where the curve says nothing: no reading after the start.
  bool censored = false;  // The wear stayed below the limit up to `life`.
  bool from_new = false;  // The first reading was already beyond the limit, so the life is rough.
};

// The age at which the wear first reaches `limit`, on the straight line between the readings on
// either side. Gaps are bridged, and a tool starts unworn. The readings may be in any order.
[[nodiscard]] WearLife life_at_wear(std::vector<WearReading> readings, double limit);

}  // namespace cutatlas
