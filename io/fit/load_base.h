// The model against which a machinability or a correction is fitted.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/fit/trials.h"
#include "engine/job/job.h"

namespace cutatlas {

// `name` is a job, a fragment with a [life], or a name from the library. A fragment has no grid or
// prices, so it gets a grid from the trials and an objective that needs no prices.
[[nodiscard]] Job load_base(const std::string& name, const Trials& trials,
                            const std::vector<std::string>& overrides);

// How the fragment `output` includes that base; "" for a whole job, whose grid must not come along.
[[nodiscard]] std::string base_as_include(const std::string& name,
                                          const std::filesystem::path& output);

}  // namespace cutatlas
