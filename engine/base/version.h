// Which build this is.
#pragma once

namespace cutatlas {

[[nodiscard]] const char* program_version();
[[nodiscard]] const char* program_commit();  // "unknown" outside a git checkout.

}  // namespace cutatlas
