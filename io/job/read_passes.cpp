// [passes], with its kinds.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "engine/job/plant_keys.h"
#include "io/job/read_job.h"

namespace cutatlas {
namespace {

constexpr const char* kPassesHint =
    "write [passes] depth_step = 0.1, and [passes.finish] depth = { min = 0.5, max = 2 }";

void read_pass_depths(const JobValue& table, const std::string& what, PassKind& kind,
                      ValueReader& reader) {
  const JobValue* depth = table.find("depth");
  if (depth == nullptr) return;
  const auto read = [&](const JobValue* value, const char* key) -> std::optional<Formula> {
    if (value == nullptr) return std::nullopt;
    return reader.formula(*value, what + key, {UnitKind::length, true});
  };
  if (!depth->is_table()) {
    kind.least_depth = kind.most_depth = read(depth, "");
  } else if (reader.table(*depth, what, {"min", "max"})) {
    kind.least_depth = read(depth->find("min"), ".min");
    kind.most_depth = read(depth->find("max"), ".max");
  }
}

PassKind read_pass_kind(const JobValue& table, const Job& job, ValueReader& reader) {
  const std::string owner = "passes." + table.key;
  PassKind kind{.name = table.key, .place = table.place};
  if (!reader.table(table, "[" + owner + "]",
                    {"depth", "parameters", "responses", "limits", "machine", "economics"})) {
    return kind;
  }
  read_pass_depths(table, owner + ".depth", kind, reader);
  Job own;
  own.needs = job.needs;
  read_definitions(table, own, reader);
  kind.parameters = std::move(own.parameters);
  kind.responses = std::move(own.responses);
  kind.limits = std::move(own.limits);
  read_plant(table, owner + ".", kind.machine, kind.figures, reader);
  for (const auto& [key, figure] : kind.figures) {
    if (find_plant_key(key)->role != PlantKey::Role::per_part) continue;
    reader.error(figure.place, key + " counts once for the part, so no kind of pass has its own",
                 "put it in [economics]; pass_time counts for each pass");
  }
  return kind;
}

// A name that only a kind defines is the whole job's.
void share_new_names(std::vector<Definition>& of_kind, std::vector<Definition>& of_job) {
  std::erase_if(of_kind, [&](const Definition& one) {
    const bool is_new = std::none_of(of_job.begin(), of_job.end(), [&](const Definition& known) {
      return known.name == one.name;
    });
    if (is_new) of_job.push_back(one);
    return is_new;
  });
}

}  // namespace

void read_passes(const JobValue& document, Job& job, ValueReader& reader) {
  const JobValue* table = document.find("passes");
  const JobValue* finish = table != nullptr ? table->find("finish") : nullptr;
  const Variable* stock = nullptr;
  for (const Variable& variable : job.grid.variables) {
    if (variable.replaces == "depth") stock = &variable;
  }
  if (stock != nullptr && finish == nullptr && !job.grid[stock->slot].values.empty()) {
    reader.error(
        job.grid[stock->slot].place,
        fmt::format("grid.{} needs [passes.finish], to say how it may be cut", stock->name),
        kPassesHint);
    return;
  }
  if (table == nullptr ||
      !reader.table(*table, "[passes]", {"depth_step", "diameter_change", "rough", "finish"})) {
    return;
  }
  if (finish == nullptr) {
    if (table->find("rough") == nullptr && table->find("depth_step") == nullptr) return;
    return reader.error(table->place, "[passes] lacks [passes.finish], with which a plan ends",
                        kPassesHint);
  }
  if (!job.grid.has(kDepth)) {
    return reader.error(table->place,
                        fmt::format("{} has no depth of cut to divide into passes", job.operation),
                        "take [passes] out");
  }
  Passes& passes = job.passes;
  if (const JobValue* step = reader.required(*table, "depth_step", "[passes]", kPassesHint)) {
    passes.depth_step =
        reader.number(*step, "passes.depth_step", {UnitKind::length, true}).value_or(0);
    passes.place = step->place;
  }
  if (const JobValue* change = table->find("diameter_change")) {
    passes.diameter_change = reader.number(*change, "passes.diameter_change").value_or(0);
  }
  const auto read = [&](const JobValue& value) {
    PassKind kind = read_pass_kind(value, job, reader);
    share_new_names(kind.parameters, job.parameters);
    share_new_names(kind.responses, job.responses);
    return kind;
  };
  passes.finish = read(*finish);
  if (const JobValue* rough = table->find("rough")) passes.rough = read(*rough);
}

}  // namespace cutatlas
