#include "io/export/control_table.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/export/tool_kinds.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

// A category is numbered by the job's list. The usual tools keep their numbers whatever it lists,
// since a program for a steel drill must never come to get carbide's speed.
double number_on(const ExportAxis& axis, std::size_t place) {
  if (axis.name != "tool") return axis.values[place];
  const auto rank = [](const std::string& name) -> std::size_t {
    return std::ranges::find(kToolMaterials, name) - kToolMaterials.begin();
  };
  std::size_t number = rank(axis.names[place]) + 1;
  if (number <= kToolMaterials.size()) return static_cast<double>(number);
  for (std::size_t i = 0; i < place; ++i) number += rank(axis.names[i]) / kToolMaterials.size();
  return static_cast<double>(number);
}

CallArgument argument_for(const ExportGrid& grid, const ExportAxis& axis) {
  std::size_t stride = 1;
  for (const ExportAxis* later = &grid.axes().back(); later != &axis; --later) {
    stride *= later->values.size();
  }
  CallArgument argument{axis};
  for (std::size_t i = 0; i < axis.values.size(); ++i) {
    argument.stops.push_back({number_on(axis, i), i * stride});
  }
  std::ranges::sort(argument.stops, {}, &CallArgument::Stop::value);
  return argument;
}

}  // namespace

std::vector<CallArgument> call_arguments(const ExportGrid& grid) {
  const ExportAxis* material = grid.axis("material");
  const ExportAxis* factor = grid.axis("machinability");
  const ExportAxis* diameter = grid.axis("diameter");
  std::vector<CallArgument> arguments{
      argument_for(grid, *diameter), argument_for(grid, material != nullptr ? *material : *factor)};
  for (const ExportAxis& axis : grid.axes()) {
    if (axis.is_category() || &axis == diameter || &axis == factor) continue;
    arguments.push_back(argument_for(grid, axis));
  }
  for (const ExportAxis* axis :
       {grid.axis("tool"), grid.axis("machine"), material != nullptr ? factor : nullptr}) {
    if (axis == nullptr) continue;
    arguments.push_back(argument_for(grid, *axis));
    arguments.back().is_spare = axis->values.size() == 1;
  }
  return arguments;
}

std::vector<Legend> legends_of(const ExportGrid& grid) {
  const Job& job = grid.job();
  std::vector<Legend> legends{{"Operation", job.operation}};
  if (!job.title.empty()) legends.push_back({"Job", job.title});
  for (const Variable* variable : grid.defaults()) {
    if (!variable->default_value) continue;
    const Formula& value = *variable->default_value;
    legends.push_back(
        {"Only for " + variable->name, (value.text.empty() ? shortest(value.number) : value.text) +
                                           (variable->unit == "1" ? "" : " " + variable->unit)});
  }
  for (const ExportAxis& axis : grid.axes()) {
    for (std::size_t i = 0; axis.is_category() && i < axis.names.size(); ++i) {
      legends.push_back({fmt::format("For {} {}", axis.name, number_on(axis, i)), axis.names[i]});
    }
  }
  for (const Material& material : job.materials) {
    legends.push_back({"Machinability " + shortest(material.machinability), material.name});
  }
  return legends;
}

}  // namespace cutatlas
