// The names that a job may not take, and those that give way to it.
#pragma once

#include <string>
#include <string_view>

#include "engine/job/job.h"
#include "engine/job/quantities.h"

namespace cutatlas {

// Whether a parameter, response or variable of the job has this name. What a later release names
// (a function, a key of the JSON, a column, a variable of the atlas) asks this, and gives way.
[[nodiscard]] bool is_jobs_own(const Job& job, std::string_view name);

// What already has this name, such as "a function"; empty if a definition may take it. Responses
// appear in outputs, so more names are closed to them than to parameters. The set is that of
// release 1.0 and never grows, or an old job would stop loading.
[[nodiscard]] std::string owner_of_name(std::string_view name, bool is_response, const Job& job);

[[nodiscard]] bool is_built_in_limit(std::string_view name);

}  // namespace cutatlas
