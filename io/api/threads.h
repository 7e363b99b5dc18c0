// How many threads the work may use.
#pragma once

#include <cstddef>
#include <functional>

namespace cutatlas {

inline constexpr int kMostThreads = 4096;

// The cores that the process may run on, within its container's quota and its Slurm task.
[[nodiscard]] std::size_t usable_cores();

// Does the work on so many threads, and returns its result.
int with_threads(std::size_t threads, const std::function<int()>& work);

}  // namespace cutatlas
