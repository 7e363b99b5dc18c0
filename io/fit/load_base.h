// The model against which a machinability or a correction is fitted.
#pragma once

#include <string>
#include <vector>

#include "engine/fit/trials.h"
#include "engine/job/job.h"

namespace cutatlas {

// `name` is a job, a fragment with a [life], or a name from the library. A fragment has no grid or
// prices, so it gets a grid from the trials and an objective that needs no prices.
[[nodiscard]] Job load_base(const std::string& name, const Trials& trials,
                            const std::vector<std::string>& overrides);

}  // namespace cutatlas
