// write_manual MAN_PAGE COMPLETION: a step of the build, which is not installed.
#include <cstdio>
#include <fstream>

#include "drivers/commands/commands.h"
#include "drivers/manual/manual.h"

namespace {

bool write_text(const char* path, const std::string& text) {
  std::ofstream file(path);
  if (file << text << std::flush) return true;
  std::perror(path);
  return false;
}

}  // namespace

int main(int argc, char** argv) {
  using namespace cutatlas;
  if (argc != 3) {
    std::fputs("usage: write_manual MAN_PAGE COMPLETION\n", stderr);
    return kBadInput;
  }
  const std::vector<Command> commands = all_commands();
  return write_text(argv[1], man_page(commands)) && write_text(argv[2], bash_completion(commands))
             ? kDone
             : kWorkFailed;
}
