#include "io/api/threads.h"

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <algorithm>

#include "io/system/cpu_quota.h"

namespace cutatlas {

std::size_t usable_cores() {
  const std::size_t cores = tbb::info::default_concurrency();  // It heeds the affinity.
  return std::min({cores, cpu_quota().value_or(cores), slurm_cpus().value_or(cores)});
}

int with_threads(std::size_t threads, const std::function<int()>& work) {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  return tbb::task_arena(static_cast<int>(threads)).execute(work);
}

}  // namespace cutatlas
