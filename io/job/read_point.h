// A point of a job, from values as people type them.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/job/job.h"
#include "io/units/threads.h"

namespace cutatlas {

// "hole-depth", without the dashes in front.
[[nodiscard]] std::string option_of(const Variable& variable);

// By its option or its name, with '-' or '_'. Null if the job has none such.
[[nodiscard]] const Variable* variable_called(const Grid& grid, std::string name);

// A number, bare or with a unit; a diameter may be a drill size, and a machinability a material's
// name. Throws InputError.
[[nodiscard]] double read_value(const Job& job, const Variable& variable, const std::string& typed);

// The variables that are typed, and no others. Throws InputError for a name that the job lacks; it
// may be a slip for one of `other_options`.
[[nodiscard]] Point read_point(const Job& job, const std::map<std::string, std::string>& typed,
                               const std::vector<std::string>& other_options = {});

// Fills in each axis that has only one value. Throws InputError for what is then still missing.
[[nodiscard]] Point whole_point(const Job& job, Point given);

// The thread that a tap cuts at a point with no variable left open, if it is a standard one.
[[nodiscard]] std::optional<Thread> thread_at(const Job& job, const Point& point);

[[noreturn]] void refuse_unknown_variable(const Job& job, const std::string& name,
                                          std::vector<std::string> other_options);

}  // namespace cutatlas
