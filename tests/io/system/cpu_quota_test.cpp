#include "io/system/cpu_quota.h"

#include <gtest/gtest.h>

#include <map>

#include "tests/support/scratch_folder.h"

namespace cutatlas {
namespace {

std::optional<std::size_t> quota_with(const std::map<std::string, std::string>& files) {
  const ScratchFolder root;
  for (const auto& [name, text] : files) root.write(name, text);
  return cpu_quota(root.path());
}

TEST(CpuQuota, IsAbsentWithoutALimit) {
  EXPECT_EQ(quota_with({}), std::nullopt);
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "0::/\n"}, {"sys/fs/cgroup/cpu.max", "max 100000\n"}}),
            std::nullopt);
}

TEST(CpuQuota, IsTheTightestAboveTheProcessRoundedUp) {
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "0::/slice/job/task\n"},
                        {"sys/fs/cgroup/slice/cpu.max", "250000 100000\n"},
                        {"sys/fs/cgroup/slice/job/cpu.max", "800000 100000\n"},
                        {"sys/fs/cgroup/slice/job/task/cpu.max", "max 100000\n"},
                        {"sys/fs/cgroup/other/cpu.max", "100000 100000\n"}}),
            3U);
}

TEST(CpuQuota, IsFoundWhereAContainerSeesItsVersion1GroupAsTheRoot) {
  EXPECT_EQ(quota_with({{"proc/self/cgroup", "5:cpuset:/docker/a\n4:cpu,cpuacct:/docker/a\n"},
                        {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n"},
                        {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}}),
            1U);
}

}  // namespace
}  // namespace cutatlas
