#include "drivers/cli/program.h"
#include "drivers/commands/commands.h"

int main(int argc, char** argv) {
  return cutatlas::run_program("cutatlas", cutatlas::all_commands(), argc, argv);
}
