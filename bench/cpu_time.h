// CPU time of this process, for comparing work core for core.
#pragma once

#include <algorithm>
#include <ctime>

namespace cutatlas {

// The least of a few repeats, in seconds: noise only ever adds time.
template <class Work>
double least_cpu_seconds(int repeats, const Work& work) {
  const auto now = [] {
    timespec time{};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
  };
  double least = 1e300;
  for (int i = 0; i < repeats; ++i) {
    const double start = now();
    work();
    least = std::min(least, now() - start);
  }
  return least;
}

}  // namespace cutatlas
