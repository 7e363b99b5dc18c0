#include "io/system/cpu_quota.h"

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <string>

namespace cutatlas {
namespace {

// Version 2 has "QUOTA PERIOD" in one file, and version 1 a file for each. "max" or -1 is no quota.
std::optional<std::size_t> quota_of_group(const std::filesystem::path& group) {
  double quota = 0;
  double period = 0;
  if (std::ifstream both(group / "cpu.max"); both) {
    both >> quota >> period;
  } else {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<std::size_t>(std::ceil(quota / period));
}

}  // namespace

// A container may see its own group mounted as the root, under a path that does not exist there.
// Trying each level from the root down covers that too.
std::optional<std::size_t> cpu_quota(const std::filesystem::path& root) {
  std::optional<std::size_t> tightest;
  const auto look_at = [&](const std::filesystem::path& group) {
    const std::optional<std::size_t> quota = quota_of_group(group);
    if (quota && (!tightest || *quota < *tightest)) tightest = quota;
  };
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    const bool has_cpu = ("," + controllers + ",").find(",cpu,") != std::string::npos;
    if (!controllers.empty() && !has_cpu) continue;
    std::filesystem::path group = root / "sys/fs/cgroup" / (has_cpu ? "cpu" : "");
    look_at(group);
    for (const auto& level : std::filesystem::path(path).relative_path()) look_at(group /= level);
  }
  return tightest;
}

std::optional<std::size_t> slurm_cpus() {
  const char* text = std::getenv("SLURM_CPUS_PER_TASK");
  const long cpus = text == nullptr ? 0 : std::strtol(text, nullptr, 10);
  return cpus > 0 ? std::optional<std::size_t>(cpus) : std::nullopt;
}

}  // namespace cutatlas
