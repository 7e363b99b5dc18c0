#include "engine/study/distribution.h"

#include <boost/math/special_functions/erf.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace cutatlas {
namespace {

// The probability below a value, before any cut-off, of a normal or log-normal input.
double uncut_probability(const UncertainInput& input, double value) {
  if (input.distribution == Distribution::normal) {
    return normal_probability((value - input.mean) / input.sd);
  }
  return value <= 0 ? 0 : normal_probability(std::log(value / input.median) / input.sigma);
}

bool is_bounded(const UncertainInput& input) {
  return input.distribution == Distribution::uniform ||
         input.distribution == Distribution::triangular;
}

}  // namespace

double normal_probability(double score) { return std::erfc(-score / std::numbers::sqrt2) / 2; }

double normal_score(double probability) {
  using InDouble = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability, InDouble());
}

double share_within_cut_offs(const UncertainInput& input) {
  if (is_bounded(input)) return 1;
  return uncut_probability(input, input.max) - uncut_probability(input, input.min);
}

double quantile_of(const UncertainInput& input, double probability) {
  const double width = input.max - input.min;
  if (input.distribution == Distribution::uniform) return input.min + probability * width;
  if (input.distribution == Distribution::triangular) {
    const double peak = (input.mode - input.min) / width;
    return probability < peak ? input.min + width * std::sqrt(probability * peak)
                              : input.max - width * std::sqrt((1 - probability) * (1 - peak));
  }
  const double score = normal_score(uncut_probability(input, input.min) +
                                    probability * share_within_cut_offs(input));
  const double value = input.distribution == Distribution::normal
                           ? input.mean + input.sd * score
                           : input.median * std::exp(input.sigma * score);
  return std::clamp(value, input.min, input.max);
}

}  // namespace cutatlas
