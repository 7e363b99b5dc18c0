#include "drivers/cli/program.h"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <new>

#include "drivers/cli/help.h"
#include "drivers/cli/parse_arguments.h"
#include "drivers/cli/stop_signals.h"
#include "drivers/cli/threads.h"
#include "engine/base/error.h"
#include "engine/base/version.h"
#include "engine/base/words.h"
#include "io/system/input_log.h"
#include "kernels/lanes/target.h"

namespace cutatlas {
namespace {

const Command& find_command(const std::string& program, const std::vector<Command>& commands,
                            const std::string& name) {
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  const std::string guess = did_you_mean(name, names);
  throw InputError(fmt::format("unknown command '{}'", name),
                   guess.empty() ? fmt::format("'{} --help' lists the commands", program) : guess);
}

bool asks_for_help(const std::string& word) { return word == "--help" || word == "-h"; }

// Help is given also where the other words name no job that can be read.
std::vector<Option> variables_for_help(const std::string& program, const Command& command,
                                       std::vector<std::string> words) {
  std::erase_if(words, asks_for_help);
  if (command.variables == nullptr || words.size() < 2) return {};
  Command lenient = command;
  lenient.operands = {"JOB..."};
  for (Option& option : lenient.options) option.required = false;
  try {
    return command.variables(parse_arguments(program, lenient, {words.begin() + 1, words.end()}));
  } catch (const InputError&) {
    return {};
  }
}

int dispatch(const std::string& program, const std::vector<Command>& commands,
             const std::vector<std::string>& words) {
  if (words.empty()) {
    fmt::print(stderr, "{}", program_help(program, commands));
    return kBadInput;
  }
  if (words[0] == "--version") {
    fmt::print("{} {} (commit {}, vector target {})\n", program, program_version(),
               program_commit(), vector_target());
    return kDone;
  }
  if (asks_for_help(words[0]) || words[0] == "help") {
    fmt::print("{}", words.size() > 1
                         ? command_help(program, find_command(program, commands, words[1]))
                         : program_help(program, commands));
    return kDone;
  }
  const Command& command = find_command(program, commands, words[0]);
  if (std::any_of(words.begin(), words.end(), asks_for_help)) {
    fmt::print("{}", command_help(program, command, variables_for_help(program, command, words)));
    return kDone;
  }
  const Arguments arguments = parse_arguments(program, command, {words.begin() + 1, words.end()});
  const InputLog inputs;
  if (arguments.has("output") || arguments.has("plots")) clean_up_on_stop_signal();
  // Starting TBB would add a tenth to the time of a command that has no use for it.
  const bool is_parallel = std::ranges::count(command.options, "threads", &Option::name) > 0;
  if (!is_parallel) return command.run(arguments);
  return with_threads(thread_count(arguments), [&] { return command.run(arguments); });
}

int fail(ExitStatus status, const char* prefix, const char* message) {
  std::fflush(stdout);
  std::fprintf(stderr, "%s%s\n", prefix, message);  // Unlike fmt::print, it cannot throw.
  return status;
}

}  // namespace

int run_program(const std::string& program, const std::vector<Command>& commands, int argc,
                const char* const* argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size is then a failed write like any other.
  try {
    const int status = dispatch(program, commands, {argv + 1, argv + argc});
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw WorkError("cannot write to standard output");
    }
    return status;
  } catch (const InputError& error) {
    return fail(kBadInput, "", error.what());
  } catch (const std::bad_alloc&) {
    return fail(kWorkFailed, "error: ", "out of memory");
  } catch (const std::exception& error) {
    return fail(kWorkFailed, "error: ", error.what());
  }
}

}  // namespace cutatlas
