#include "engine/fit/distributions.h"

#include <boost/math/distributions/students_t.hpp>

#include <cmath>
#include <limits>
#include <numbers>

namespace cutatlas {

double student_quantile(double probability, std::size_t freedom) {
  if (freedom == 0) return std::numeric_limits<double>::quiet_NaN();
  using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return quantile(boost::math::students_t_distribution<double, InDouble>(freedom), probability);
}

NormalTail normal_tail(double z) {
  const double log_density = -z * z / 2 - std::log(2 * std::numbers::pi) / 2;
  if (z > 30) {  // erfc is about to underflow; Laplace's continued fraction is exact here.
    const double hazard = z + 1 / (z + 2 / (z + 3 / (z + 4 / (z + 5 / z))));
    return {log_density - std::log(hazard), hazard};
  }
  const double probability = std::erfc(z / std::numbers::sqrt2) / 2;
  return {std::log(probability), std::exp(log_density) / probability};
}

}  // namespace cutatlas
