#include <fmt/core.h>

#include <algorithm>

#include "engine/base/words.h"
#include "io/job/read_axis.h"
#include "io/job/read_job.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

void read_materials(const JobValue& document, Job& job, ValueReader& reader) {
  for (const JobValue& entry : named_entries(document, "materials", reader)) {
    if (trim_spaces(entry.key).empty() || entry.key.find('\0') != std::string::npos) {
      reader.error(entry.key_place, "a material needs a name", R"(write "AISI 321" = 1)");
    } else if (const auto value =
                   reader.number(entry, "materials." + entry.key, {.positive = true})) {
      job.materials.push_back({entry.key, *value});
    }
  }
}

// Turns a material's name into its machinability. False where the text is neither name nor number.
bool resolve_material(JobValue& value, const std::vector<Material>& materials,
                      ValueReader& reader) {
  if (!value.is_text()) return true;
  for (const Material& material : materials) {
    if (material.name != value.text) continue;
    value = JobValue::of(material.machinability, value.place);
    return true;
  }
  if (read_quantity(value.text, UnitKind::plain).value || materials.empty()) return true;
  std::vector<std::string> names(materials.size());
  std::transform(materials.begin(), materials.end(), names.begin(),
                 [](const Material& material) { return material.name; });
  const std::string guess = did_you_mean(value.text, names);
  reader.error(value.place, fmt::format("unknown material '{}'", value.text),
               guess.empty() ? "add it to [materials]" : guess);
  return false;
}

void read_machinability(const JobValue* typed, Job& job, ValueReader& reader) {
  if (typed == nullptr && job.materials.empty()) return;
  JobValue value = typed != nullptr ? *typed : JobValue::list({});
  if (typed == nullptr) {
    for (const Material& material : job.materials) {
      value.items.push_back(JobValue::of(material.machinability));
    }
  }
  const auto resolve = [&](JobValue& item) {
    return resolve_material(item, job.materials, reader);
  };
  if (!(value.is_list() ? std::all_of(value.items.begin(), value.items.end(), resolve)
                        : resolve(value)))
    return;

  Axis& axis = job.grid[kMachinability];
  axis = read_axis(value, "grid.machinability", {.positive = true}, reader).value_or(axis);
  for (const Material& material : job.materials) {
    const auto at =
        std::lower_bound(axis.values.begin(), axis.values.end(), material.machinability);
    if (at == axis.values.end() || *at != material.machinability) continue;
    axis.names.resize(axis.values.size());
    std::string& name = axis.names[at - axis.values.begin()];
    name += (name.empty() ? "" : ", ") + material.name;
  }
}

// An axis gives way to the one that replaces it. One file may not have both a depth and a stock.
void drop_replaced_axes(Grid& grid, ValueReader& reader) {
  for (const Variable* variable : grid.axes()) {
    const Variable* replaced = grid.find(variable->replaces);
    if (replaced == nullptr || grid[replaced->slot].values.empty()) continue;
    if (replaced->slot == kDepth &&
        grid[replaced->slot].place.source == grid[variable->slot].place.source) {
      reader.error(grid[variable->slot].place,
                   fmt::format("grid.{} is in place of grid.{}", variable->name, replaced->name),
                   "keep one of them");
    }
    grid[replaced->slot] = {};
  }
}

void check_grid_size(Grid& grid, ValueReader& reader) {
  constexpr double kMostPoints = 1e18;
  double points = 1;
  for (const Variable* variable : grid.axes()) {
    Axis& axis = grid[variable->slot];
    points *= static_cast<double>(axis.values.size());
    if (points <= kMostPoints) continue;
    reader.error(axis.place, "the grid has more than 1e18 points", "take fewer axes or values");
    axis = {};
  }
}

}  // namespace

void read_grid(const JobValue& document, Job& job, ValueReader& reader) {
  read_materials(document, job, reader);
  const JobValue* table =
      reader.required(document, "grid", "the job", "add [grid] with diameter = 8");
  if (table == nullptr) return;
  Grid& grid = job.grid;
  std::vector<std::string> keys{"spindle_speed", "feed"};
  for (const Variable& variable : grid.variables) keys.insert(keys.end() - 2, variable.name);
  if (const JobValue* depth = table->find("depth"); depth != nullptr && !grid.has(kDepth)) {
    reader.error(
        depth->key_place,
        fmt::format("grid.depth is the depth of cut, which {} does not have", job.operation),
        "for the depth of a hole, set economics.cut_length");
    keys.emplace_back("depth");
  }
  if (!reader.table(*table, "[grid]", keys)) return;
  read_machinability(table->find("machinability"), job, reader);
  if (const JobValue* materials = document.find("materials");
      !job.grid[kMachinability].place.source) {
    job.grid[kMachinability].place = materials != nullptr ? materials->place : table->place;
  }

  const auto axis = [&](const std::string& key, const Measure& measure) {
    const JobValue* value = table->find(key);
    return value == nullptr ? Axis{}
                            : read_axis(*value, "grid." + key, measure, reader).value_or(Axis{});
  };
  reader.required(*table, "diameter", "[grid]", "add diameter = 8, or a list or a range");
  for (const Variable& variable : grid.variables) {
    if (variable.slot == kMachinability) continue;
    Measure measure = measure_in(variable.unit);
    measure.positive = variable.above && variable.above->number == 0;
    if (variable.slot == kDiameter) measure = {UnitKind::length, true, true};
    grid[variable.slot] = axis(variable.name, measure);
  }
  drop_replaced_axes(grid, reader);
  check_grid_size(grid, reader);
  grid.spindle_speed = axis("spindle_speed", {UnitKind::spindle_speed, true});
  grid.feed = axis("feed", {UnitKind::feed, true});
}

}  // namespace cutatlas
