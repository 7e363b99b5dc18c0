// The man page and the bash completion, made from the same descriptions as the parser and --help.
#pragma once

#include <string>
#include <vector>

#include "drivers/cli/command.h"

namespace cutatlas {

[[nodiscard]] std::string man_page(const std::vector<Command>& commands);
[[nodiscard]] std::string bash_completion(const std::vector<Command>& commands);

}  // namespace cutatlas
