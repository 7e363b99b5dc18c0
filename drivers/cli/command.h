// A command of the program as plain data, from which parsing, help and completion all follow.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/api/request.h"

namespace cutatlas {

enum ExitStatus : int { kDone = 0, kWorkFailed = 1, kBadInput = 2, kNoOptimum = 3 };

struct Option {
  std::string name;   // Without the dashes.
  std::string value;  // What stands for its value in the help, such as "FILE"; empty for a flag.
  std::string help;
  char letter = 0;  // Its short form, if it has one.
  bool required = false;
  bool repeats = false;
  std::vector<std::string> choices = {};  // If not empty, the only values allowed.
};

// What the user typed after the command's name. It is already checked against the command.
struct Arguments {
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>> options;
  std::vector<std::string> others;  // Those of `options` that only the job can know.
  std::vector<std::string> known;   // The command's own, with their dashes.

  [[nodiscard]] bool has(const std::string& name) const { return options.contains(name); }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;
  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;

  // Throws InputError for anything but a whole number from `least` to `most`.
  [[nodiscard]] std::optional<std::int64_t> integer(const std::string& name, std::int64_t least,
                                                    std::int64_t most) const;
};

// The first operand, with each --set.
[[nodiscard]] inline JobSource source_of(const Arguments& arguments) {
  return {arguments.operands[0], arguments.all("set")};
}

struct Command {
  std::string name;
  std::string summary;                // One line.
  std::vector<std::string> operands;  // "JOB" is needed, "[NAME]" optional, "SHARD..." repeats.
  std::string details;                // A paragraph for the command's own help.
  std::vector<Option> options;
  std::vector<std::string> examples;  // Whole command lines; the first is in the main help.
  int (*run)(const Arguments&) = nullptr;

  // If set, the variables of the job that is the first operand are options too, and this lists
  // them.
  std::vector<Option> (*variables)(const Arguments&) = nullptr;
};

// Options that mean the same in every command.
[[nodiscard]] Option output_option(const std::string& value, const std::string& help,
                                   bool required = true);
[[nodiscard]] Option force_option();
[[nodiscard]] Option set_option();
[[nodiscard]] Option threads_option();  // `run_program` applies it.
[[nodiscard]] Option json_option();
[[nodiscard]] Option units_option();  // "metric" or "inch".

}  // namespace cutatlas
