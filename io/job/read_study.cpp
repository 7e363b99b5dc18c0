#include "io/job/read_study.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/job/read_axis.h"
#include "io/job/read_uncertain.h"
#include "io/job/scenario_file.h"
#include "io/job/study_entries.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostStudyAxes = 24;  // An array of HDF5 has at most 32 dimensions.
constexpr double kMostOptima = 1e15;        // No disk holds them, and their bytes fit in 64 bits.

void read_study_axes(const JobValue& table, const Job& job, StudySpec& study, ValueReader& reader) {
  for (const StudyEntry& entry : study_entries(table, "study.axes", job, reader)) {
    const auto same = [&](const StudyAxis& column) { return column.key == entry.key; };
    if (std::any_of(study.scenarios.begin(), study.scenarios.end(), same)) {
      reader.error(entry.place,
                   fmt::format("{} is both an axis and a column of the scenarios", entry.key),
                   "keep one of them");
    } else if (auto axis = read_axis(*entry.value, entry.what, entry.measure, reader)) {
      study.axes.push_back(axis_of_entry(entry, job));
      study.axes.back().values = std::move(axis->values);
    }
  }
  if (study.axes.size() > kMostStudyAxes) {
    reader.error(
        table.place,
        fmt::format("study.axes has {} axes; the most is {}", study.axes.size(), kMostStudyAxes),
        "give the combinations that matter as study.scenarios");
  }
}

// Lists of equal length, in the user's order: the names, and the values of each input.
void read_scenario_rows(JobValue table, const Job& job, StudySpec& study, ValueReader& reader) {
  if (const JobValue* names = table.find("name");
      names != nullptr && reader.list(*names, "study.scenarios.name")) {
    for (const JobValue& name : names->items) {
      study.scenario_names.push_back(reader.text(name, "a scenario's name").value_or(""));
    }
  }
  table.erase("name");
  const std::size_t errors = reader.errors().size();
  for (const StudyEntry& entry : study_entries(table, "study.scenarios", job, reader)) {
    if (!reader.list(*entry.value, entry.what)) continue;
    const std::vector<JobValue>& items = entry.value->items;
    if (study.scenario_names.empty()) {
      for (std::size_t row = 1; row <= items.size(); ++row)
        study.scenario_names.push_back(std::to_string(row));
    }
    if (items.empty() || items.size() > kMostScenarioRows) {
      reader.error(entry.place,
                   fmt::format("{} takes from 1 to {} values", entry.what, kMostScenarioRows));
    } else if (items.size() != study.scenario_names.size()) {
      reader.error(entry.place,
                   fmt::format("{} has {} values, but there are {} scenarios", entry.what,
                               items.size(), study.scenario_names.size()),
                   "give each list one value for each scenario");
    } else {
      StudyAxis& column = study.scenarios.emplace_back(axis_of_entry(entry, job));
      for (const JobValue& item : items) {
        column.values.push_back(reader.number(item, entry.what, entry.measure).value_or(0));
      }
    }
  }
  if (study.scenarios.empty() && reader.errors().size() == errors) {
    reader.error(table.place, "the scenarios vary nothing",
                 "name their columns after numbers of the job, such as economics.tool_price");
  }
}

void read_scenarios(JobValue& table, const Job& job, StudySpec& study, ValueReader& reader) {
  const JobValue* typed = table.find("scenarios");
  if (typed == nullptr) return;
  if (!typed->is_table() || typed->find("file") != nullptr) {
    std::optional<JobValue> rows = read_scenario_file(*typed, job, reader);
    if (!rows) return;
    typed = &table.set("scenarios", std::move(*rows));
  }
  read_scenario_rows(*typed, job, study, reader);
}

void check_study_size(const StudySpec& study, const Grid& grid, ValueReader& reader) {
  double scenarios = std::max<std::size_t>(1, study.scenario_names.size());
  for (const StudyAxis& axis : study.axes) scenarios *= axis.values.size();
  double optima = scenarios;
  for (const Axis& axis : grid.outer) optima *= std::max<std::size_t>(1, axis.values.size());
  if (optima <= kMostOptima) return;
  reader.error(
      study.axes.empty() ? study.place : study.axes.back().place,
      fmt::format("the study has {:.3g} scenarios and {:.3g} optima: no disk holds its atlas",
                  scenarios, optima),
      "use fewer axes or points, or sample the inputs with [study.uncertain]");
}

}  // namespace

std::optional<StudySpec> read_study(JobValue& study, const Job& job, ValueReader& reader) {
  if (!reader.table(study, "[study]",
                    {"axes", "scenarios", "uncertain", "correlations", "samples", "seed",
                     "reliability", "quantiles"})) {
    return std::nullopt;
  }
  const std::size_t errors = reader.errors().size();
  StudySpec spec{.place = study.place};
  read_scenarios(study, job, spec, reader);
  if (const JobValue* axes = study.find("axes")) read_study_axes(*axes, job, spec, reader);
  check_study_size(spec, job.grid, reader);
  read_uncertainty(study, job, spec, reader);
  if (reader.errors().size() > errors) return std::nullopt;
  return spec;
}

}  // namespace cutatlas
