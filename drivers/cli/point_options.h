// The options that pick one point of a job.
#pragma once

#include <vector>

#include "drivers/cli/command.h"
#include "engine/formula/point.h"
#include "engine/job/job.h"

namespace cutatlas {

// --diameter, --machinability and --depth.
[[nodiscard]] std::vector<Option> point_options();

// An option for each of the job's variables, for the help.
[[nodiscard]] std::vector<Option> variable_options(const Arguments& arguments);

// The names of the options that were typed and may be variables.
[[nodiscard]] std::vector<std::string> typed_variables(const Arguments& arguments);

// What was typed for those, and for any of `names`.
[[nodiscard]] TypedValues typed_values(const Arguments& arguments,
                                       std::vector<std::string> names = {});

// The variables that the options give, and no others.
[[nodiscard]] Point given_point(const Arguments& arguments, const Job& job);

// An axis with one value needs no option. The point need not lie on the grid.
[[nodiscard]] Point point_of(const Arguments& arguments, const Job& job);

// --machinability, which may name a material, if it was given.
[[nodiscard]] std::optional<double> material_option(const Arguments& arguments, const Job& job);

}  // namespace cutatlas
