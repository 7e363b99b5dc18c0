// A container's share of the processors, from the files of Linux's control groups.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace cutatlas {

// The tightest CPU quota on this process's control group or any above it, in cores, rounded up.
// `root` stands for "/".
[[nodiscard]] std::optional<std::size_t> cpu_quota(const std::filesystem::path& root = "/");

}  // namespace cutatlas
