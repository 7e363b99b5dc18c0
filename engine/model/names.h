// The fixed vocabulary: built-in quantities, and the names that a job may not take.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "engine/job/job.h"

namespace cutatlas {

struct QuantityName {
  std::string_view name, symbol, unit, long_name;
};

[[nodiscard]] std::span<const QuantityName> outer_quantities();    // machinability, diameter, depth
[[nodiscard]] std::span<const QuantityName> regime_quantities();   // spindle_speed to energy
[[nodiscard]] std::span<const QuantityName> standard_responses();  // torque to power

// "spindle_speed" for "n"; any other name stays as it is.
[[nodiscard]] std::string_view full_name(std::string_view name);

// What already has this name, such as "a function"; empty if a definition may take it. Responses
// appear in outputs, so more names are closed to them than to parameters.
[[nodiscard]] std::string owner_of_name(std::string_view name, bool is_response, const Job& job);

[[nodiscard]] bool is_built_in_limit(std::string_view name);

}  // namespace cutatlas
