// The commands. Each is defined in the file of its name.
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
Command sheet_command();
Command export_command();
Command plan_command();
Command fit_command();
Command geometry_command();
Command verify_command();
Command merge_command();
Command library_command();

// In the order of the help.
inline std::vector<Command> all_commands() {
  return {run_command(),    check_command(),  solve_command(),    tables_command(),
          report_command(), lookup_command(), sheet_command(),    export_command(),
          plan_command(),   fit_command(),    geometry_command(), verify_command(),
          merge_command(),  library_command()};
}

}  // namespace cutatlas
