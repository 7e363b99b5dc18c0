#include <fmt/core.h>

#include "drivers/manual/manual.h"
#include "engine/base/words.h"
#include "io/job/library.h"

namespace cutatlas {
namespace {

// Where it offers nothing, bash offers files.
constexpr const char* kScript =
    R"(# Bash completion for cutatlas. The build writes it from the commands' descriptions.
_cutatlas() {{
  local word=$2 previous=$3 words=
  # Bash splits --units=inch into three words.
  if [[ $previous == = ]]; then previous=${{COMP_WORDS[COMP_CWORD - 2]}}; fi
  if ((COMP_CWORD == 1)); then
    words='{} --help --version'
  else
    case "${{COMP_WORDS[1]}} $previous $word" in
{}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _cutatlas cutatlas
)";

std::string offer(const std::string& pattern, const std::vector<std::string>& words) {
  return fmt::format("      {}) words='{}' ;;\n", pattern, join(words, " "));
}

std::string library_offer(const std::string& pattern, bool only_examples) {
  std::vector<std::string> names;
  for (const LibraryEntry& entry : library_entries()) {
    if (entry.is_example || !only_examples) names.push_back(entry.name);
  }
  return offer(pattern, names);
}

// Each pattern matches "COMMAND PREVIOUS WORD", and the first that matches counts.
std::string command_offers(const Command& command) {
  std::string text;
  std::vector<std::string> options{"--help"};
  for (const Option& option : command.options) {
    options.push_back("--" + option.name);
    if (option.choices.empty()) continue;
    text += offer(fmt::format("'{} --{} '*", command.name, option.name), option.choices);
  }
  text += offer(fmt::format("'{} '*' -'*", command.name), options);
  if (command.name == "library") {
    text += library_offer("'library library '*", false);
  } else if (!command.operands.empty() && command.operands[0].starts_with("JOB")) {
    text += library_offer(fmt::format("'{0} {0} examples/'*", command.name), true);
  }
  return text;
}

}  // namespace

std::string bash_completion(const std::vector<Command>& commands) {
  std::vector<std::string> names;
  std::string offers;
  for (const Command& command : commands) {
    names.push_back(command.name);
    offers += command_offers(command);
  }
  return fmt::format(kScript, join(names, " "), offers + offer("'help help '*", names));
}

}  // namespace cutatlas
