// Whether a whole column lies in a range.
#pragma once

#include <cstddef>

#include "kernels/lanes/column_math.h"

namespace cutatlas {

// low < value < high in each of `count` lanes, at least one; so false if any is NaN.
[[nodiscard]] bool all_between(Column values, double low, double high, std::size_t count);

}  // namespace cutatlas
