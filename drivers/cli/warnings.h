// Warnings go to standard error.
#pragma once

#include <string>

#include "engine/base/error.h"

namespace cutatlas {

void warn(const std::string& message);
void warn(const Diagnostics& warnings);

// For io/api.
inline void print_warnings(const Diagnostics& warnings) { warn(warnings); }

}  // namespace cutatlas
