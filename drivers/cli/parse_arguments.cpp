#include "drivers/cli/parse_arguments.h"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/core.h>

#include <algorithm>

#include "drivers/cli/help.h"
#include "engine/base/error.h"
#include "engine/base/words.h"

namespace cutatlas {
namespace {

namespace po = boost::program_options;

[[noreturn]] void refuse_option(const Command& command, const std::string& typed,
                                const std::vector<std::string>& known, const std::string& usage) {
  const std::string guess = did_you_mean(typed.substr(0, typed.find('=')), known);
  throw InputError(fmt::format("'{}' has no option '{}'", command.name, typed),
                   guess.empty() ? usage : guess);
}

// The long options that have a value and that the command lacks: they may be the job's variables.
std::vector<std::string> other_options(const std::vector<std::string>& words,
                                       std::vector<std::string> known) {
  std::vector<std::string> others;
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    const std::string name = words[i].substr(0, words[i].find('='));
    const bool has_value =
        name != words[i] || (i + 1 < words.size() && !words[i + 1].starts_with("--"));
    if (!name.starts_with("--") || name.size() < 3 ||
        name.find_first_of(",*") != std::string::npos || !has_value ||
        std::count(known.begin(), known.end(), name) > 0) {
      continue;
    }
    known.push_back(name);
    others.push_back(name.substr(2));
  }
  return others;
}

Arguments split_words(const Command& command, const std::vector<std::string>& words,
                      const std::string& usage) {
  po::options_description described;
  std::vector<std::string> known;
  for (const Option& option : command.options) {
    const std::string name =
        option.name + (option.letter != 0 ? std::string{',', option.letter} : "");
    described.add_options()(name.c_str(), new po::untyped_value(option.value.empty()));
    known.push_back("--" + option.name);
  }
  // No abbreviations: a later option could make one that scripts rely on ambiguous.
  const int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  Arguments arguments{.known = known};
  if (command.variables != nullptr) arguments.others = other_options(words, known);
  for (const std::string& name : arguments.others) {
    described.add_options()(name.c_str(), new po::untyped_value(false));
  }
  try {
    const auto parsed = po::command_line_parser(words).options(described).style(style).run();
    for (const po::option& option : parsed.options) {
      auto& values =
          option.position_key >= 0 ? arguments.operands : arguments.options[option.string_key];
      values.insert(values.end(), option.value.begin(), option.value.end());
    }
  } catch (const po::unknown_option& error) {
    refuse_option(command, error.get_option_name(), known, usage);
  } catch (const po::error& error) {
    throw InputError(error.what(), usage);
  }
  std::erase_if(arguments.others, [&](const std::string& name) { return !arguments.has(name); });
  // A mistyped flag has taken an operand for its value.
  if (!arguments.others.empty() && arguments.operands.size() < command.operands.size()) {
    refuse_option(command, "--" + arguments.others.front(), known, usage);
  }
  return arguments;
}

void check_operands(const Command& command, const Arguments& arguments, const std::string& usage) {
  const std::size_t given = arguments.operands.size();
  const std::vector<std::string>& wanted = command.operands;
  if (given < wanted.size() && !wanted[given].starts_with('[')) {
    throw InputError(fmt::format("'{}' needs {}", command.name, wanted[given]), usage);
  }
  const bool open_ended = !wanted.empty() && wanted.back().find("...") != std::string::npos;
  if (given > wanted.size() && !open_ended) {
    throw InputError(fmt::format("unexpected argument '{}'", arguments.operands[wanted.size()]),
                     usage);
  }
}

void check_option(const Option& option, const Arguments& arguments, const std::string& usage) {
  if (option.required && !arguments.has(option.name)) {
    throw InputError(fmt::format("the option --{} {} is missing", option.name, option.value),
                     usage);
  }
  const std::vector<std::string> values = arguments.all(option.name);
  if (values.size() > 1 && !option.repeats) {
    throw InputError(fmt::format("the option --{} is given more than once", option.name));
  }
  const std::vector<std::string>& choices = option.choices;
  for (const std::string& value : values) {
    if (!choices.empty() && std::find(choices.begin(), choices.end(), value) == choices.end()) {
      throw InputError(
          fmt::format("--{} takes {}, not '{}'", option.name, list_in_words(choices, "or"), value),
          did_you_mean(value, choices));
    }
  }
}

}  // namespace

Arguments parse_arguments(const std::string& program, const Command& command,
                          const std::vector<std::string>& words) {
  const std::string usage = "usage: " + synopsis(program, command);
  Arguments arguments = split_words(command, words, usage);
  check_operands(command, arguments, usage);
  for (const Option& option : command.options) check_option(option, arguments, usage);
  return arguments;
}

}  // namespace cutatlas
