#include "drivers/cli/help.h"

#include <fmt/core.h>

#include <sstream>

#include "engine/base/words.h"

namespace cutatlas {
namespace {

constexpr std::size_t kHelpWidth = 80;
constexpr std::size_t kOptionColumn = 26;

// Fills lines that start at column `indent`; the caller has already indented the first.
std::string wrap(const std::string& text, std::size_t indent) {
  std::istringstream words(text);
  std::string lines;
  std::size_t column = indent;
  for (std::string word; words >> word;) {
    if (column > indent && column + 1 + word.size() > kHelpWidth) {
      lines += "\n" + std::string(indent, ' ');
      column = indent;
    } else if (column > indent) {
      word.insert(0, " ");
    }
    lines += word;
    column += word.size();
  }
  return lines + "\n";
}

std::string option_help(const Option& option) {
  std::string head = option.letter != 0 ? fmt::format("  -{}, ", option.letter) : "  ";
  head += fmt::format("--{} {}", option.name, option.value);
  if (head.size() >= kOptionColumn) head += "\n" + std::string(kOptionColumn, ' ');
  const std::string choices =
      option.choices.empty() ? "" : list_in_words(option.choices, "or") + ": ";
  return fmt::format("{:{}}{}", head, kOptionColumn, wrap(choices + option.help, kOptionColumn));
}

}  // namespace

std::string synopsis(const std::string& program, const Command& command) {
  std::vector<std::string> words{program, command.name};
  words.insert(words.end(), command.operands.begin(), command.operands.end());
  bool optional = false;
  for (const Option& option : command.options) {
    optional = optional || !option.required;
    if (!option.required) continue;
    words.push_back(option.letter != 0 ? std::string{'-', option.letter} : "--" + option.name);
    words.push_back(option.value);
  }
  if (optional) words.emplace_back("[options]");
  return join(words, " ");
}

std::string program_help(const std::string& program, const std::vector<Command>& commands) {
  std::string text = fmt::format(
      "Finds the cheapest safe spindle speed and feed for cutting metal.\n\n"
      "usage: {0} COMMAND [ARGUMENTS]\n       {0} COMMAND --help\n       {0} --version\n\n",
      program);
  for (const Command& command : commands) {
    text += fmt::format("  {:10}{}", command.name, wrap(command.summary, 12));
    if (!command.examples.empty()) text += fmt::format("{:12}$ {}\n", "", command.examples[0]);
  }
  return text +
         "\nExit status: 0 done, 1 the work failed, 2 bad input, 3 solve found no optimum.\n";
}

std::string command_help(const std::string& program, const Command& command,
                         const std::vector<Option>& variables) {
  std::string text = fmt::format("usage: {}\n\n{}", synopsis(program, command),
                                 wrap(command.summary + ". " + command.details, 0));
  if (!command.options.empty()) text += "\nOptions:\n";
  for (const Option& option : command.options) text += option_help(option);
  if (!variables.empty()) text += "\nThe job's variables:\n";
  for (const Option& option : variables) text += option_help(option);
  text += "\nExamples:\n";
  for (const std::string& example : command.examples) text += "  " + example + "\n";
  return text;
}

}  // namespace cutatlas
