// The best regime under the bell law, within a box and above two floors on tool life.
#pragma once

#include <cstddef>

#include "kernels/lanes/column_math.h"

namespace cutatlas {

struct BoxColumns {
  Column speed_low, speed_high, feed_low, feed_high;  // Finite, above 0, low <= high.
};

struct BellColumns {
  Column peak_life, peak_speed, peak_feed, speed_width, feed_width;
  Column least_life, least_minutes;  // 0 for no floor.
};

// Minimises per_wear / life + per_time / (n S), a lane for each problem. In n and S themselves this
// is convex, and its optimum is one root on the characteristic line, bent along the box's sides.
// Decisions are good to 1e-13; a side that binds is returned exactly.
//
// The regime is NaN where no point of the box reaches `least_life`. Where the box's longest-lived
// point misses `least_minutes`, that point is returned: any optimum then lies at lower feed rates,
// where the problem is not convex.
void solve_bell_optima(const BellColumns& bell, const BoxColumns& box, Column per_wear,
                       Column per_time, std::size_t count, double* spindle_speed, double* feed);

}  // namespace cutatlas
