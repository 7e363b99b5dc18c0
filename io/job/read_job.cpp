#include "io/job/read_job.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/job/read_axis.h"
#include "io/job/read_origins.h"
#include "io/job/read_study.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostNames = 1000;

void read_heading(const JobValue& document, Job& job, ValueReader& reader) {
  reader.required(document, "format", "the job", "start the file with format = 1");
  if (const JobValue* title = document.find("title")) {
    job.title = reader.text(*title, "title").value_or("");
  }
  if (const JobValue* operation = document.find("operation")) job.operation = operation->text;

  job.objective_place = document.place;
  if (const JobValue* objective = document.find("objective")) {
    job.objective_place = objective->place;
    // After an error, the objective that asks least of the job brings no false errors with it.
    job.objective = static_cast<Objective>(
        reader
            .choice(*objective, "objective",
                    {"cost", "part_time", "energy", "tool_life", "feed_rate"})
            .value_or(static_cast<std::size_t>(Objective::tool_life)));
  }
}

void read_tool(const JobValue& document, Job& job, ValueReader& reader) {
  const JobValue* table = document.find("tool");
  if (table == nullptr ||
      !reader.table(*table, "[tool]", {"kind", "material", "deepest_hole", "material_group"})) {
    return;
  }
  if (const JobValue* kind = table->find("kind")) {
    job.tool.kind = reader.text(*kind, "tool.kind").value_or("");
  }
  if (const JobValue* material = table->find("material")) {
    job.tool.material = reader.text(*material, "tool.material").value_or("");
  }
  if (const JobValue* group = table->find("material_group"))
    reader.integer(*group, "tool.material_group", 1, 41);
  if (const JobValue* depth = table->find("deepest_hole")) {
    job.tool.deepest_hole =
        reader.number(*depth, "tool.deepest_hole", {.positive = true}).value_or(0);
  }
}

void read_corrections(const JobValue& document, Job& job, ValueReader& reader) {
  for (const JobValue& entry : named_entries(document, "corrections", reader)) {
    const std::string what = "corrections." + entry.key;
    if (!entry.is_table() || entry.items.empty()) {
      reader.error(entry.place, what + " must give a factor for speed or feed",
                   "write { speed = 0.85, feed = 0.9 }");
      continue;
    }
    reader.table(entry, what, {"speed", "feed"});
    const auto factor = [&](const char* key) {
      const JobValue* value = entry.find(key);
      return value == nullptr
                 ? 1
                 : reader.number(*value, what + "." + key, {.positive = true}).value_or(1);
    };
    job.corrections.push_back({entry.key, factor("speed"), factor("feed"), entry.key_place});
  }
}

void read_output(const JobValue& document, Job& job, ValueReader& reader) {
  Output& output = job.output;
  const auto add_surface = [&](const std::string& name, const Place& place) {
    const auto is_it = [&](const Output::Surface& surface) { return surface.name == name; };
    if (std::none_of(output.surfaces.begin(), output.surfaces.end(), is_it)) {
      output.surfaces.push_back({name, place});
    }
  };
  for (const char* name : {"tool_life", name_of(job.objective), "violations"})
    add_surface(name, {});

  const JobValue* table = document.find("output");
  if (table == nullptr ||
      !reader.table(*table, "[output]",
                    {"surfaces", "precision", "compression", "digits", "chunks"})) {
    return;
  }
  if (const JobValue* list = table->find("surfaces");
      list != nullptr && reader.list(*list, "output.surfaces")) {
    output.surfaces.clear();
    for (const JobValue& item : list->items) {
      if (const auto name = reader.text(item, "a surface")) add_surface(*name, item.place);
      if (output.surfaces.size() <= 2 * kMostNames) continue;
      reader.error(item.place, "output.surfaces names more quantities than a job can have");
      output.surfaces.clear();
      break;
    }
  }
  const auto is_second = [&](const std::string& key, const char* first, const char* second) {
    const JobValue* value = table->find(key);
    return value != nullptr && reader.choice(*value, "output." + key, {first, second}) == 1U;
  };
  output.double_precision = is_second("precision", "single", "double");
  output.deflate = !is_second("compression", "deflate", "none");
  output.balanced_chunks = is_second("chunks", "slices", "balanced");
  if (const JobValue* digits = table->find("digits")) {
    output.digits = static_cast<int>(reader.integer(*digits, "output.digits", 1, 17).value_or(0));
  }
}

void read_rungs(const JobValue& document, Job& job, ValueReader& reader) {
  constexpr std::size_t kMostRungs = 100;
  const JobValue* table = document.find("tables");
  if (table == nullptr || !reader.table(*table, "[tables]", {"life_fractions", "minutes"})) return;
  const auto rungs = [&](const std::string& key, UnitKind kind) {
    const JobValue* value = table->find(key);
    if (value == nullptr) return std::vector<double>{};
    const Axis axis = read_axis(*value, "tables." + key, {kind, true}, reader).value_or(Axis{});
    if (axis.values.size() > kMostRungs) {
      reader.error(value->place, fmt::format("a ladder has at most {} rungs", kMostRungs),
                   "give fewer");
    } else if (kind == UnitKind::plain && !axis.values.empty() && axis.values.back() > 1) {
      reader.error(value->place, "a life fraction is at most 1", "write 50 % as 0.5");
    }
    return std::vector(axis.values.rbegin(), axis.values.rend());  // The longest life first.
  };
  job.rungs = {rungs("life_fractions", UnitKind::plain), rungs("minutes", UnitKind::time)};
  if (!job.rungs.life_fractions.empty() && !job.rungs.minutes.empty()) {
    reader.error(table->place, "[tables] takes either 'life_fractions' or 'minutes'", "keep one");
  }
}

}  // namespace

std::span<const JobValue> named_entries(const JobValue& document, const char* table,
                                        ValueReader& reader) {
  const JobValue* found = document.find(table);
  if (found == nullptr || !reader.table(*found, table)) return {};
  if (found->items.size() <= kMostNames) return found->items;
  reader.error(found->items[kMostNames].key_place,
               fmt::format("[{}] has more than 1,000 names", table), "1000 is the bound");
  return {};
}

const std::vector<std::string>& job_keys() {
  static const std::vector<std::string> keys{
      "format",    "title",   "operation",  "objective",   "include",   "grid",
      "materials", "life",    "parameters", "needs",       "responses", "limits",
      "checks",    "machine", "economics",  "corrections", "study",     "output",
      "tables",    "sources", "tool",       "variables",   "material",  "passes"};
  return keys;
}

Job read_job(JobValue& document, ValueReader& reader) {
  reader.table(document, "the job", job_keys());
  const JobValue* economics = document.find("economics");
  const JobValue* currency = economics == nullptr ? nullptr : economics->find("currency");
  reader.set_currency(currency == nullptr ? "" : currency->text);
  Job job;
  const JobValue whole = with_operation(document, reader);
  for (const auto read_part :
       {read_heading, read_variables, read_grid, read_tool, read_life, read_definitions,
        read_machine_and_economics, read_passes, read_corrections, read_output, read_rungs}) {
    read_part(whole, job, reader);
  }
  read_sources(document, job, reader);
  if (JobValue* study = document.find("study")) job.study = read_study(*study, job, reader);
  return job;
}

}  // namespace cutatlas
