// The few figures of the normal and Student distributions that fitting needs.
#pragma once

#include <cstddef>

namespace cutatlas {

// NaN with no degree of freedom.
[[nodiscard]] double student_quantile(double probability, std::size_t freedom);

// The standard normal distribution beyond z, accurate far into the tail.
struct NormalTail {
  double log_probability;
  double hazard;  // The density over the probability.
};

[[nodiscard]] NormalTail normal_tail(double z);

}  // namespace cutatlas
