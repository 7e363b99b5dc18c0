// From a command line to an exit status.
#pragma once

#include <string>
#include <vector>

#include "drivers/cli/command.h"

namespace cutatlas {

// Parses, runs the chosen command, and turns whatever it throws into a message and a status.
int run_program(const std::string& program, const std::vector<Command>& commands, int argc,
                const char* const* argv);

}  // namespace cutatlas
