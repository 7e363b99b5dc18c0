#include "io/verify/share_out.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace cutatlas {

void share_out(std::size_t count, const std::function<void(WorkQueue&)>& drain) {
  WorkQueue queue(count);
  const auto threads = std::min<std::size_t>(count, tbb::this_task_arena::max_concurrency());
  tbb::parallel_for(std::size_t{0}, threads, [&](std::size_t) { drain(queue); });
}

}  // namespace cutatlas
