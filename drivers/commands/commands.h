// The commands. Each is defined in the file of its name; drivers/CMakeLists.txt lists them.
#pragma once

#include <vector>

#include "drivers/cli/command.h"

namespace cutatlas {

Command run_command();
Command check_command();
Command solve_command();
Command tables_command();
Command report_command();
Command lookup_command();
Command export_command();
Command plan_command();
Command fit_command();
Command geometry_command();
Command verify_command();
Command merge_command();
Command library_command();

// In the order of the help.
std::vector<Command> all_commands();

}  // namespace cutatlas
