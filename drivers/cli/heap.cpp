#include "drivers/cli/heap.h"

#include <malloc.h>
#include <sys/mman.h>

#include <cstdlib>

namespace cutatlas {

void ask_for_huge_pages([[maybe_unused]] std::size_t threads) {
#ifdef __GLIBC__
  constexpr int kHugePage = 2 << 20;
  constexpr int kSpan = 8 * kHugePage;
  mallopt(M_MMAP_THRESHOLD, kSpan - kHugePage);
  mallopt(M_TOP_PAD, kSpan);  // The heap grows by this much, and is never trimmed below it.
  if (threads <= 2) mallopt(M_ARENA_MAX, 1);  // More threads would queue for its lock.
  void* const start = std::aligned_alloc(kHugePage, kHugePage);
  if (start != nullptr) madvise(start, kSpan, MADV_HUGEPAGE);
  std::free(start);
#endif
}

}  // namespace cutatlas
