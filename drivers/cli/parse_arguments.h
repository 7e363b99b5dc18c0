// Checks the words of a command line against a command.
#pragma once

#include <string>
#include <vector>

#include "drivers/cli/command.h"

namespace cutatlas {

// Throws InputError, with the usage or the likely option as its hint.
[[nodiscard]] Arguments parse_arguments(const std::string& program, const Command& command,
                                        const std::vector<std::string>& words);

}  // namespace cutatlas
