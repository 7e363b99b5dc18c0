// --material, --tool and --machine.
#pragma once

#include <vector>

#include "drivers/cli/command.h"
#include "engine/job/combination.h"

namespace cutatlas {

[[nodiscard]] std::vector<Option> category_options();

// Throws InputError for an empty name.
[[nodiscard]] Choice choice_of(const Arguments& arguments);

}  // namespace cutatlas
