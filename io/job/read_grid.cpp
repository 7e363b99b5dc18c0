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

  Axis& axis = job.grid.machinability;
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

}  // namespace

void read_grid(const JobValue& document, Job& job, ValueReader& reader) {
  read_materials(document, job, reader);
  const JobValue* table =
      reader.required(document, "grid", "the job", "add [grid] with diameter = 8");
  if (table == nullptr ||
      !reader.table(*table, "[grid]",
                    {"machinability", "diameter", "depth", "spindle_speed", "feed"})) {
    return;
  }
  read_machinability(table->find("machinability"), job, reader);
  if (const JobValue* materials = document.find("materials");
      !job.grid.machinability.place.source) {
    job.grid.machinability.place = materials != nullptr ? materials->place : table->place;
  }

  const auto axis = [&](const std::string& key) {
    const JobValue* value = table->find(key);
    const Measure measure{kind_of_quantity(key), true, key == "diameter"};
    return value == nullptr ? Axis{}
                            : read_axis(*value, "grid." + key, measure, reader).value_or(Axis{});
  };
  reader.required(*table, "diameter", "[grid]", "add diameter = 8, or a list or a range");
  job.grid.diameter = axis("diameter");
  if (job.operation == Operation::turning) {
    reader.required(*table, "depth", "[grid]", "turning needs the depth of cut: add depth = 1");
    job.grid.depth = axis("depth");
  } else if (const JobValue* depth = table->find("depth")) {
    reader.error(depth->key_place, "grid.depth is the depth of cut, which only turning has",
                 "for the depth of a hole, set economics.cut_length");
  }
  job.grid.spindle_speed = axis("spindle_speed");
  job.grid.feed = axis("feed");
}

}  // namespace cutatlas
