// Points on the characteristic lines of many bells.
#pragma once

#include <cstddef>

#include "kernels/lanes/column_math.h"

namespace cutatlas {

// Of one decision. Both are above 0.
struct BellAxis {
  Column peak, width;
};

// The regime of the highest feed rate that keeps `fraction` of the peak life, a lane for each bell,
// good to 1e-13. 0 < fraction <= 1.
void place_on_lines(BellAxis speed, BellAxis feed, double fraction, std::size_t count,
                    double* speeds, double* feeds);

}  // namespace cutatlas
