#pragma once

#include <cstdlib>

namespace cutatlas {

// CUTATLAS_TRIALS asks for more random cases than usual.
inline int trial_count(int usual) {
  const char* asked = std::getenv("CUTATLAS_TRIALS");
  return asked == nullptr ? usual : std::atoi(asked);
}

}  // namespace cutatlas
