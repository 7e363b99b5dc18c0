#include "drivers/cli/threads.h"

#include <tbb/info.h>

namespace cutatlas {

std::size_t thread_count(const Arguments& arguments) {
  constexpr int kMostThreads = 4096;
  return arguments.integer("threads", 1, kMostThreads).value_or(tbb::info::default_concurrency());
}

}  // namespace cutatlas
