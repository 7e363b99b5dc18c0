// How many threads a command may use.
#pragma once

#include <cstddef>
#include <functional>

#include "drivers/cli/command.h"

namespace cutatlas {

// --threads, or else what the process is allowed by its CPU affinity and its container's quota.
[[nodiscard]] std::size_t thread_count(const Arguments& arguments);

// Runs `work` with exactly this many threads for TBB, even if there are fewer cores.
int with_threads(std::size_t threads, const std::function<int()>& work);

}  // namespace cutatlas
