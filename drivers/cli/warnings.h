// Warnings go to standard error.
#pragma once

#include <string>

#include "engine/base/error.h"

namespace cutatlas {

void warn(const std::string& message);
void warn(const Diagnostics& warnings);

}  // namespace cutatlas
