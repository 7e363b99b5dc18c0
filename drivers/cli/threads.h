// The option --threads.
#pragma once

#include <cstddef>

#include "drivers/cli/command.h"
#include "io/api/threads.h"

namespace cutatlas {

[[nodiscard]] inline std::size_t thread_count(const Arguments& arguments) {
  const auto asked = arguments.integer("threads", 1, kMostThreads);
  return asked ? *asked : usable_cores();
}

}  // namespace cutatlas
