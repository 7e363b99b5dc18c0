// How the process takes memory from the system during a run.
#pragma once

#include <cstddef>

namespace cutatlas {

// Page faults are a quarter of a short run's CPU time on a virtual machine. This asks for the first
// part of the heap in huge pages. Call it before any thread starts; it is only a hint.
void ask_for_huge_pages(std::size_t threads);

}  // namespace cutatlas
