#include "io/job/read_origins.h"

#include "io/job/read_job.h"

namespace cutatlas {
namespace {

SourceNote read_source(const JobValue& entry, ValueReader& reader) {
  const std::string what = "sources." + entry.key;
  if (!entry.is_table()) return {entry.key, reader.text(entry, what).value_or("")};
  SourceNote source{entry.key};
  reader.table(entry, what, {"text", "evidence", "assumed", "limits"});
  if (const JobValue* text = reader.required(entry, "text", what, R"(add text = "...")")) {
    source.text = reader.text(*text, what + ".text").value_or("");
  }
  if (const JobValue* evidence = entry.find("evidence")) {
    const auto index = reader.choice(*evidence, what + ".evidence",
                                     {kEvidenceNames.begin(), kEvidenceNames.end()});
    if (index) source.evidence = static_cast<Evidence>(*index);
  }
  if (const JobValue* assumed = entry.find("assumed")) {
    source.assumed = reader.boolean(*assumed, what + ".assumed").value_or(false);
  }
  if (const JobValue* limits = entry.find("limits");
      limits != nullptr && reader.list(*limits, what + ".limits")) {
    for (const JobValue& limit : limits->items) {
      source.limits.push_back(reader.text(limit, "a limit's name").value_or(""));
    }
  }
  return source;
}

}  // namespace

void read_material(const JobValue& document, Combination& combination, ValueReader& reader) {
  constexpr int kLastGroup = 41;
  const JobValue* table = document.find("material");
  if (table == nullptr) return;
  if (!table->is_table()) {
    return reader.error(table->key_place, "[material] describes a material, and must be a table",
                        "to choose one, put this line under [grid]");
  }
  reader.table(*table, "[material]", {"group", "name", "hardness"});
  if (const JobValue* group = table->find("group")) {
    combination.material_group =
        static_cast<int>(reader.integer(*group, "material.group", 1, kLastGroup).value_or(0));
  }
  if (const JobValue* name = table->find("name")) {
    combination.material_name = reader.text(*name, "material.name").value_or("");
  }
  if (const JobValue* hardness = table->find("hardness")) {
    combination.hardness =
        reader.number(*hardness, "material.hardness", {.positive = true}).value_or(0);
  }
}

void read_sources(const JobValue& document, Job& job, ValueReader& reader) {
  for (const JobValue& entry : named_entries(document, "sources", reader)) {
    job.sources.push_back(read_source(entry, reader));
  }
}

}  // namespace cutatlas
