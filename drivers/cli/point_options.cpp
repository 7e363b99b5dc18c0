#include "drivers/cli/point_options.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/base/words.h"
#include "io/units/drill_sizes.h"
#include "io/units/units.h"

namespace cutatlas {

std::optional<double> material_option(const Arguments& arguments, const Job& job) {
  const std::optional<std::string> typed = arguments.text("machinability");
  if (!typed || job.materials.empty()) return positive_option(arguments, "machinability");
  std::vector<std::string> names;
  for (const Material& material : job.materials) {
    if (material.name == *typed) return material.machinability;
    names.push_back(material.name);
  }
  if (read_quantity(*typed, UnitKind::plain).value)
    return positive_option(arguments, "machinability");
  const std::string guess = did_you_mean(*typed, names);
  throw InputError(
      fmt::format("--machinability: '{}' is neither a number nor a material of the job", *typed),
      guess.empty() ? "it has " + list_in_words(names) : guess);
}

std::vector<Option> point_options() {
  return {
      {.name = "diameter",
       .value = "D",
       .help = "in mm, with a unit, or a drill size: 8.5, '3/8 in', '#7'"},
      {.name = "machinability", .value = "K", .help = "a number, or a material that the job names"},
      {.name = "depth", .value = "T", .help = "depth of cut, in turning"}};
}

std::optional<double> positive_option(const Arguments& arguments, const std::string& name) {
  const std::optional<std::string> typed = arguments.text(name);
  if (!typed) return std::nullopt;
  std::string quantity = name;
  std::replace(quantity.begin(), quantity.end(), '-', '_');
  const double value = name == "diameter"
                           ? parse_diameter(*typed, "--diameter")
                           : parse_quantity(*typed, kind_of_quantity(quantity), "--" + name);
  if (!(value > 0)) throw InputError(fmt::format("--{} must be above 0, not {}", name, *typed));
  return value;
}

Point point_of(const Arguments& arguments, const Job& job) {
  Diagnostics missing;
  const auto choose = [&](const char* name, std::optional<double> given, const Axis& axis) {
    if (!given && axis.values.size() > 1) {
      missing.push_back(
          {{},
           fmt::format("the job has {} values of {}, from {:g} to {:g}", axis.values.size(), name,
                       axis.values.front(), axis.values.back()),
           fmt::format("choose one with --{}", name)});
    }
    return given ? *given : axis.values.front();
  };
  Point point{choose("machinability", material_option(arguments, job), job.grid.machinability),
              choose("diameter", positive_option(arguments, "diameter"), job.grid.diameter)};
  if (job.operation == Operation::turning) {
    point.depth = choose("depth", positive_option(arguments, "depth"), job.grid.depth);
  } else if (arguments.has("depth")) {
    throw InputError("--depth is the depth of cut in turning, and this is a drilling job",
                     "for a deep hole, add a correction to the job");
  }
  if (!missing.empty()) throw InputError(std::move(missing));
  return point;
}

}  // namespace cutatlas
