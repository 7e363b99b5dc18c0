// The values that an uncertain input takes.
#pragma once

#include "engine/job/study_spec.h"

namespace cutatlas {

[[nodiscard]] double normal_probability(double score);  // Of a standard normal being below it.
[[nodiscard]] double normal_score(double probability);  // The inverse; 0 < probability < 1.

// The value that the input stays below with this probability; 0 < probability < 1.
[[nodiscard]] double quantile_of(const UncertainInput& input, double probability);

// The share of a normal or log-normal input that lies between its cut-offs; 1 for the others.
[[nodiscard]] double share_within_cut_offs(const UncertainInput& input);

}  // namespace cutatlas
