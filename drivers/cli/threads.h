// How many threads a command may use.
#pragma once

#include <cstddef>

#include "drivers/cli/command.h"

namespace cutatlas {

// --threads, or else what the process is allowed.
[[nodiscard]] std::size_t thread_count(const Arguments& arguments);

}  // namespace cutatlas
