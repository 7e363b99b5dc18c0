// --material, --tool and --machine.
#pragma once

#include <vector>

#include "drivers/cli/command.h"
#include "engine/job/combination.h"

namespace cutatlas {

[[nodiscard]] std::vector<Option> category_options();

// Throws InputError for an empty name.
[[nodiscard]] Choice choice_of(const Arguments& arguments);

// For a command that shows many combinations: the same three, each of which may be repeated.
[[nodiscard]] std::vector<Option> narrowing_options();

// --set, and then an override of the grid for each of those three that is given.
[[nodiscard]] std::vector<std::string> narrowing_overrides(const Arguments& arguments);

}  // namespace cutatlas
