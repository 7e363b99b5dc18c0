#include "io/job/read_point.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "engine/base/words.h"
#include "engine/job/quantities.h"
#include "io/job/value_reader.h"
#include "io/units/drill_sizes.h"
#include "io/units/threads.h"

namespace cutatlas {
namespace {

std::optional<double> named_machinability(const Job& job, const std::string& typed) {
  std::vector<std::string> names;
  for (const Material& material : job.materials) {
    if (material.name == typed) return material.machinability;
    names.push_back(material.name);
  }
  if (names.empty() || read_quantity(typed, UnitKind::plain).value) return std::nullopt;
  const std::string guess = did_you_mean(typed, names);
  throw InputError(
      fmt::format("--machinability: '{}' is neither a number nor a material of the job", typed),
      guess.empty() ? "it has " + list_in_words(names) : guess);
}

std::string with_dashes(std::string name) {
  std::replace(name.begin(), name.end(), '_', '-');
  return name;
}

}  // namespace

std::string option_of(const Variable& variable) { return with_dashes(variable.option); }

const Variable* variable_called(const Grid& grid, std::string name) {
  name = with_dashes(std::move(name));
  for (const Variable& variable : grid.variables) {
    if (option_of(variable) == name || with_dashes(variable.name) == name) return &variable;
  }
  return nullptr;
}

double read_value(const Job& job, const Variable& variable, const std::string& typed) {
  if (variable.slot == kMachinability) {
    if (const std::optional<double> named = named_machinability(job, typed)) return *named;
  }
  const std::string option = "--" + option_of(variable);
  const Measure measure = measure_in(variable.unit);
  std::optional<double> value = variable.slot == kDiameter ? parse_diameter(typed, option)
                                                           : read_measured(typed, measure).value;
  if (!value) value = parse_quantity(typed, measure.kind, option);  // It says what is wrong.
  if (variable.above && variable.above->number == 0 && !(*value > 0)) {
    throw InputError(fmt::format("{} must be above 0, not {}", option, typed));
  }
  const std::vector<double>& axis = job.grid[variable.slot].values;
  if (variable.slot == kMachinability && *value > kMostMachinability &&
      (axis.empty() || *value > axis.back() || *value < axis.front())) {
    throw InputError(
        fmt::format("{} {}: no material cuts {:g} times as fast as another", option, typed, *value),
        fmt::format("{0:g} % is {0:g}%; a grade is a material: --material {1}", *value, typed));
  }
  return *value;
}

void refuse_unknown_variable(const Job& job, const std::string& name,
                             std::vector<std::string> other_options) {
  if (name == "depth" && (job.tool.kind == "drill" || job.grid.find("hole_depth") != nullptr)) {
    throw InputError(
        fmt::format("--depth is the depth of cut in turning, and this is a {} job", job.operation),
        job.grid.find("hole_depth") != nullptr ? "for the depth of a hole, give --hole-depth"
                                               : "for a deep hole, add a correction to the job");
  }
  std::vector<std::string> own;
  for (const Variable& variable : job.grid.variables) own.push_back("--" + option_of(variable));
  other_options.insert(other_options.end(), own.begin(), own.end());
  const auto longer = std::ranges::find_if(
      own, [&](const std::string& option) { return option.starts_with("--" + name); });
  const std::string guess = longer != own.end() ? fmt::format("did you mean '{}'?", *longer)
                                                : did_you_mean("--" + name, other_options);
  throw InputError(fmt::format("there is no option '--{}', nor such a variable in the job", name),
                   guess.empty() ? "its variables are " + list_in_words(own) : guess);
}

Point read_point(const Job& job, const std::map<std::string, std::string>& typed,
                 const std::vector<std::string>& other_options) {
  Point point;
  const Variable* pitch = job.grid.find("pitch");
  const bool takes_thread = pitch != nullptr && variable_called(job.grid, "thread") == nullptr;
  for (const auto& [name, text] : typed) {
    if (name == "thread" && takes_thread) continue;
    const Variable* variable = variable_called(job.grid, name);
    if (variable == nullptr) refuse_unknown_variable(job, name, other_options);
    if (point.has(variable->slot)) {
      throw InputError(fmt::format("the option --{} is given more than once", name));
    }
    point[variable->slot] = read_value(job, *variable, text);
  }
  if (takes_thread && typed.contains("thread")) {
    if (point.has(kDiameter) || point.has(pitch->slot)) {
      throw InputError("--thread is in place of --diameter and --pitch", "give it, or those two");
    }
    const Thread thread = parse_thread(typed.at("thread"), "--thread");
    point[kDiameter] = thread.diameter;
    point[pitch->slot] = measure_in(pitch->unit).unit.value_or(Unit{}).from_standard(thread.pitch);
  }
  for (const Variable& variable : job.grid.variables) {
    const Variable* replaced = job.grid.find(variable.replaces);
    if (replaced == nullptr || !point.has(replaced->slot) || !point.has(variable.slot)) continue;
    throw InputError(
        fmt::format("--{} is in place of --{}", option_of(variable), option_of(*replaced)),
        "give one of them");
  }
  return point;
}

std::optional<Thread> thread_at(const Job& job, const Point& point) {
  const Variable* pitch = job.grid.find("pitch");
  if (pitch == nullptr || job.tool.kind != "tap") return std::nullopt;
  return thread_of(point[kDiameter], point[pitch->slot]);
}

Point whole_point(const Job& job, Point given) {
  const Grid& grid = job.grid;
  Point point = grid.with_only_values(std::move(given));
  Diagnostics missing;
  for (const Variable& variable : grid.variables) {
    const std::vector<double>& values = grid[variable.slot].values;
    if (!grid.lacks(variable, point)) continue;
    missing.push_back(
        {{},
         values.empty()
             ? fmt::format("the job has no value of {}: {}", variable.name, variable.about)
             : fmt::format("the job has {} values of {}, from {:g} to {:g}", values.size(),
                           variable.name, values.front(), values.back()),
         fmt::format("{} one with --{}{}", values.empty() ? "give" : "choose", option_of(variable),
                     variable.name == "pitch" ? ", or give --thread" : "")});
  }
  if (!missing.empty()) throw InputError(std::move(missing));
  return point;
}

}  // namespace cutatlas
