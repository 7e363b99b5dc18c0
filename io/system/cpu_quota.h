// The share of the processors that a container or a batch system allows.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace cutatlas {

// The tightest CPU quota on this process's control group or any above it, in cores, rounded up.
// `root` stands for "/".
[[nodiscard]] std::optional<std::size_t> cpu_quota(const std::filesystem::path& root = "/");

// The cores that Slurm gave this task. Not every cluster binds the task to them.
[[nodiscard]] std::optional<std::size_t> slurm_cpus();

}  // namespace cutatlas
