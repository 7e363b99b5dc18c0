#include "io/job/scenario_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "io/job/implausible.h"
#include "io/job/study_entries.h"
#include "io/spreadsheet/columns.h"
#include "io/spreadsheet/header_text.h"
#include "io/spreadsheet/read_table.h"

namespace cutatlas {
namespace {

constexpr std::string_view kScaleSuffix = " scale";

TableOptions scenario_table_options(const JobValue& typed, ValueReader& reader) {
  TableOptions options{.names_rows = true};
  if (!typed.is_table()) return options;
  reader.table(typed, "study.scenarios",
               {"file", "sheet", "header_row", "delimiter", "decimal_mark", "encoding", "columns"});
  for (const JobValue& item : typed.items) {
    const std::string what = "study.scenarios." + item.key;
    const auto mark = [&](const std::vector<std::string>& words, std::string_view marks) {
      const std::optional<std::size_t> choice = reader.choice(item, what, words);
      return choice ? marks[*choice] : '\0';
    };
    if (item.key == "sheet") {
      options.sheet =
          item.whole ? std::to_string(*item.whole) : reader.text(item, what).value_or("");
    }
    if (item.key == "encoding") options.encoding = reader.text(item, what).value_or("");
    if (item.key == "header_row") options.header_row = reader.integer(item, what, 0, 1000000);
    if (item.key == "delimiter")
      options.delimiter = mark({"comma", "semicolon", "tab", "bar"}, ",;\t|");
    if (item.key == "decimal_mark") options.decimal_mark = mark({"point", "comma"}, ".,");
    if (item.key != "columns" || !reader.list(item, what)) continue;
    for (const JobValue& choice : item.items)
      options.columns.push_back(reader.text(choice, what).value_or(""));
  }
  return options;
}

// A header is a key, or its part after the table's name where only one key has that.
std::vector<Field> scenario_fields(const Job& job) {
  std::vector<Field> fields{
      {"scenario", UnitKind::plain, true, {"name", "scenario name", "сценарий"}}};
  const std::vector<std::string> keys = study_keys(job);
  const auto short_name = [](const std::string& key) { return key.substr(key.find('.') + 1); };
  for (const std::string& key : keys) {
    const std::string name = short_name(key);
    std::vector<std::string> names{key};
    const auto rival = [&](const std::string& other) { return short_name(other) == name; };
    if (std::count_if(keys.begin(), keys.end(), rival) == 1) names.push_back(name);
    Field factor{key + std::string(kScaleSuffix), UnitKind::plain};
    for (const std::string& word : names) {
      factor.aliases.insert(factor.aliases.end(), {word + " scale", word + " factor"});
    }
    fields.push_back({key, measure_of_input(key, job).kind, false, names});
    fields.push_back(std::move(factor));
  }
  return fields;
}

// Notes may stand beside the scenarios, but a column of numbers must not be skipped in silence.
void refuse_unknown_columns(const Table& table, const Columns& columns, const Job& job) {
  for (std::size_t index = 0; index < table.column_count(); ++index) {
    const auto is_it = [&](const TableColumn& column) { return column.index == index; };
    if (std::any_of(columns.all().begin(), columns.all().end(), is_it)) continue;
    const std::string& header = table.header(index);
    const std::vector<std::string>& choices = table.layout().options.columns;
    const bool unnamed = header.empty() && index == 0;  // As R and pandas number their rows.
    if (unnamed || std::count(choices.begin(), choices.end(), header + "=ignore") > 0) continue;
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      if (!table.number(row, index, {UnitKind::any}).value) continue;
      throw InputError(fmt::format("{}: the job has no number '{}' for column {}", table.name(),
                                   header, index + 1),
                       study_key_hint(split_header(header).name, job));
    }
  }
}

// A blank cell keeps the job's own figure.
JobValue scenario_values(const Table& table, const Columns& columns, const TableColumn& column,
                         const std::string& key, const Job& job, const Place& place,
                         ValueReader& reader) {
  const bool scale = key != column.field;
  const Formula* own = own_figure(key, job);
  const Measure measure = measure_of_input(key, job);
  const std::optional<Unit> unit = scale ? std::nullopt : measure.unit;
  std::optional<Diagnostic> doubt;
  std::vector<JobValue> values;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    std::optional<double> value = columns.value(row, column);
    const bool has_unit = !column.unit_text.empty() || columns.read(row, column).has_unit;
    if (value && unit && has_unit) value = unit->from_standard(*value);
    if (value > 0 && !scale && !doubt) {
      doubt = doubt_about({key, *value, measure.kind, has_unit}, job.economics.currency);
      if (doubt)
        reader.warn(place, table.where(row, column.index) + ": " + doubt->message, doubt->hint);
    }
    if (!value && !scale && (own == nullptr || std::isnan(own->number))) {
      throw InputError(fmt::format("{} is blank, and the job has no plain number to keep",
                                   table.where(row, column.index)),
                       "fill it in");
    }
    values.push_back(JobValue::of(value ? *value : scale ? 1 : own->number, place));
  }
  JobValue list = JobValue::list(std::move(values), place);
  if (!scale) return list;
  JobValue factors{.braced = true, .place = place};
  factors.set("scale", std::move(list));
  return factors;
}

JobValue scenarios_of(const Table& table, const Job& job, const Place& place, ValueReader& reader) {
  if (table.row_count() == 0 || table.row_count() > kMostScenarioRows) {
    throw InputError(fmt::format("{} has {} scenarios; it takes from 1 to {}", table.name(),
                                 table.row_count(), kMostScenarioRows));
  }
  const Columns columns(table, scenario_fields(job));
  refuse_unknown_columns(table, columns, job);
  for (const std::string& remark : table.rows_left_out())
    reader.warn(place, table.name() + ": " + remark);
  for (const std::string& warning : columns.warnings()) reader.warn(place, warning);
  JobValue scenarios{.place = place};
  std::vector<JobValue> names;
  const TableColumn* named = columns.find("scenario");
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::string name(named == nullptr ? "" : table.cell(row, named->index));
    names.push_back(JobValue::of(name.empty() ? std::to_string(row + 1) : name, place));
  }
  scenarios.set("name", JobValue::list(std::move(names), place));
  for (const TableColumn& column : columns.all()) {
    if (column.is_text) continue;
    std::string key = column.field;
    if (key.ends_with(kScaleSuffix)) key.resize(key.size() - kScaleSuffix.size());
    if (scenarios.find(key) != nullptr) {
      throw InputError(fmt::format("{} has both values and factors for {}", table.name(), key),
                       "keep one of the two columns");
    }
    scenarios.set(key, scenario_values(table, columns, column, key, job, place, reader)).key_place =
        place;
  }
  return scenarios;
}

}  // namespace

std::optional<JobValue> read_scenario_file(const JobValue& typed, const Job& job,
                                           ValueReader& reader) {
  const JobValue& file = typed.is_table() ? *typed.find("file") : typed;
  const TableOptions options = scenario_table_options(typed, reader);
  const std::optional<std::filesystem::path> path = reader.path(file, "study.scenarios");
  if (!path) return std::nullopt;
  try {
    return scenarios_of(read_table(*path, options), job, file.place, reader);
  } catch (const InputError& failure) {
    for (Diagnostic fault : failure.diagnostics()) {
      if ((fault.message + fault.hint).find("--") != std::string::npos) {
        fault.hint += fault.hint.empty() ? "" : "; ";
        fault.hint +=
            "in a job, options read scenarios = { file = \"...\", decimal_mark = \"comma\" }";
      }
      reader.absorb(InputError({fault}), file.place);
    }
    return std::nullopt;
  }
}

}  // namespace cutatlas
