#include "io/export/control_table.h"

#include <fmt/format.h>

#include "io/format/numbers.h"

namespace cutatlas {

std::vector<std::size_t> call_arguments(const ExportGrid& grid) {
  const ExportAxis* material = grid.axis("material");
  const ExportAxis* factor = grid.axis("machinability");
  const ExportAxis* diameter = grid.axis("diameter");
  std::vector<std::size_t> places;
  const auto add = [&](const ExportAxis* axis) { places.push_back(axis - grid.axes().data()); };
  add(diameter);
  add(material != nullptr ? material : factor);
  for (const ExportAxis& axis : grid.axes()) {
    if (!axis.is_category() && &axis != diameter && &axis != factor) add(&axis);
  }
  for (const ExportAxis* axis :
       {grid.axis("tool"), grid.axis("machine"), material != nullptr ? factor : nullptr}) {
    if (axis != nullptr && axis->values.size() > 1) add(axis);
  }
  return places;
}

std::size_t stride_of(const ExportGrid& grid, std::size_t axis) {
  std::size_t stride = 1;
  while (++axis < grid.axes().size()) stride *= grid.axes()[axis].values.size();
  return stride;
}

double match_tolerance(const ExportAxis& axis) { return axis.unit == "mm" ? 0.005 : 0.001; }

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
      legends.push_back({fmt::format("For {} {}", axis.name, i + 1), axis.names[i]});
    }
  }
  for (const Material& material : job.materials) {
    legends.push_back({"Machinability " + shortest(material.machinability), material.name});
  }
  return legends;
}

}  // namespace cutatlas
