#include "drivers/cli/point_options.h"

#include <fmt/core.h>

#include "io/atlas/job_or_atlas.h"
#include "io/job/read_point.h"

namespace cutatlas {

std::optional<double> material_option(const Arguments& arguments, const Job& job) {
  const std::optional<std::string> typed = arguments.text("machinability");
  if (!typed) return std::nullopt;
  return read_value(job, job.grid.variables[kMachinability], *typed);
}

std::vector<Option> point_options() {
  return {
      {.name = "diameter",
       .value = "D",
       .help = "in mm, with a unit, or a drill size: 8.5, '3/8 in', '#7'"},
      {.name = "machinability", .value = "K", .help = "a number, or a material that the job names"},
      {.name = "depth", .value = "T", .help = "depth of cut"}};
}

std::vector<std::string> typed_variables(const Arguments& arguments) {
  std::vector<std::string> names = arguments.others;
  for (const Option& option : point_options()) {
    if (arguments.has(option.name)) names.push_back(option.name);
  }
  return names;
}

TypedValues typed_values(const Arguments& arguments, std::vector<std::string> names) {
  for (const std::string& name : typed_variables(arguments)) names.push_back(name);
  TypedValues typed;
  for (const std::string& name : names) {
    if (arguments.all(name).size() > 1) {
      throw InputError(fmt::format("the option --{} is given more than once", name));
    }
    if (arguments.has(name)) typed[name] = *arguments.text(name);
  }
  return typed;
}

Point given_point(const Arguments& arguments, const Job& job) {
  return read_point(job, typed_values(arguments), arguments.known);
}

Point point_of(const Arguments& arguments, const Job& job) {
  return whole_point(job, given_point(arguments, job));
}

std::vector<Option> variable_options(const Arguments& arguments) {
  const Job job = open_family(arguments.operands[0], arguments.all("set")).family->typical()->job();
  const auto typed = [](const Formula& formula) {
    return formula.text.empty() ? fmt::format("{:g}", formula.number) : formula.text;
  };
  std::vector<Option> options;
  for (const Variable& variable : job.grid.variables) {
    std::string help = variable.about + (variable.unit == "1" ? "" : ", in " + variable.unit);
    if (variable.min) help += "; at least " + typed(*variable.min);
    if (variable.max) help += "; at most " + typed(*variable.max);
    if (const std::vector<double>& values = job.grid[variable.slot].values; values.size() == 1) {
      help += fmt::format(" (default: {:g})", values.front());
    } else if (variable.default_value) {
      help += " (default: " + typed(*variable.default_value) + ")";
    } else if (!variable.replaces.empty()) {
      help += " (in place of " + variable.replaces + ")";
    } else if (!variable.optional) {
      help += " (needed)";
    }
    options.push_back({option_of(variable), "X", help});
    if (variable.name == "pitch") {
      options.push_back(
          {"thread", "NAME", "in place of diameter and pitch: M10, M10x1.25, 1/4-20"});
    }
  }
  return options;
}

}  // namespace cutatlas
