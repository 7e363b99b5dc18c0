#include "drivers/cli/warnings.h"

#include <fmt/core.h>

#include <cstdio>

namespace cutatlas {

void warn(const std::string& message) { warn(Diagnostics{{{}, message, {}}}); }

void warn(const Diagnostics& warnings) {
  for (const Diagnostic& warning : warnings) fmt::print(stderr, "{}\n", render(warning, "warning"));
}

}  // namespace cutatlas
