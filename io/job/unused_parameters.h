// A mistyped parameter is a new one, and would change nothing in silence.
#pragma once

#include <functional>

#include "io/job/job_value.h"

namespace cutatlas {

// A warning for each parameter that no formula names, if `is_users` for the place that defines it:
// a fragment may well hold figures that only some jobs need.
[[nodiscard]] Diagnostics find_unused_parameters(const JobValue& document,
                                                 const std::function<bool(const Place&)>& is_users);

}  // namespace cutatlas
