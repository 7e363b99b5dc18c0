// The texts of --help.
#pragma once

#include <string>
#include <vector>

#include "drivers/cli/command.h"

namespace cutatlas {

// "cutatlas run JOB -o ATLAS [options]".
[[nodiscard]] std::string synopsis(const std::string& program, const Command& command);

[[nodiscard]] std::string program_help(const std::string& program,
                                       const std::vector<Command>& commands);
[[nodiscard]] std::string command_help(const std::string& program, const Command& command,
                                       const std::vector<Option>& variables = {});

}  // namespace cutatlas
