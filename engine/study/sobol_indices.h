// The shares of a result's variance that each uncertain input explains.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/study/sample_design.h"

namespace cutatlas {

struct Estimate {
  double value = 0, low = 0, high = 0;  // With its 95 % confidence interval.
};

// `first` is the share of the variance that knowing the input would remove, and `total` the share
// that would stay if all the others were known. With correlations, `first` may be the larger.
struct SobolIndices {
  std::string key;
  Estimate first, total;
};

// The result at each sample; NaN where there is none.
using SampledFunction = std::function<std::vector<double>(const SampleColumns&)>;

// For each input, with no key. `at_samples` is the function at `design.samples()`. A sample with no
// result counts as the mean of the rest. All is NaN where the result does not vary.
[[nodiscard]] std::vector<SobolIndices> sobol_indices(const SampleDesign& design,
                                                      std::vector<double> at_samples,
                                                      const SampledFunction& function);

// Of the values that are not NaN; NaN if there are none.
[[nodiscard]] double mean_of_known(const std::vector<double>& values);

}  // namespace cutatlas
