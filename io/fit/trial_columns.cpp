#include "io/fit/trial_columns.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "engine/base/error.h"
#include "engine/base/words.h"
#include "engine/formula/tokens.h"
#include "engine/model/names.h"
#include "io/fit/read_trials.h"
#include "io/spreadsheet/column_choice.h"
#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

using FieldNames = std::vector<std::string>;

FieldNames life_names() { return {"tool_life", "tool_life_time", "holes", "parts"}; }

FieldNames response_names() {
  FieldNames names;
  for (const QuantityName& response : quantities_of(Role::response))
    names.emplace_back(response.name);
  return names;
}

void add_fields(std::vector<Field>& fields, const std::vector<Field>& more) {
  for (const Field& field : more) {
    if (!is_wanted(fields, field.name)) fields.push_back(field);
  }
}

std::vector<Field> condition_fields() {
  return fields_named({"machinability", "material", "diameter", "depth", "spindle_speed",
                       "cutting_speed", "feed", "feed_rate", "test"});
}

std::vector<Field> life_fields() {
  std::vector<Field> fields{
      {"tool_life",
       UnitKind::length,
       false,
       {"length drilled", "drilled length", "length to failure"}},
      {"tool_life_time", UnitKind::time, false, {"time to failure", "minutes to failure"}},
      {"parts", UnitKind::plain, false, {"pieces", "parts per edge", "деталей", "число деталей"}},
      {"status", UnitKind::any, true, {"result", "outcome", "ended", "статус", "результат"}},
      {"note", UnitKind::any, true, {"notes", "comment", "comments", "remarks", "примечание"}}};
  add_fields(fields,
             fields_named({"holes", "hole_depth", "cut_length", "censored", "worn", "wear"}));
  return fields;
}

// What the headers, or the user's --column, say or might say that the table holds.
std::set<std::string> fields_in_view(const Table& table, const std::vector<Field>& fields) {
  std::vector<HeaderMeaning> meanings;
  for (const std::string& header : table.layout().headers) {
    // A small t is the depth of cut, unless it is the only thing that could be a life.
    meanings.push_back(header == "t" ? HeaderMeaning{} : meaning_of(header, fields));
  }
  for (const std::string& text : table.layout().options.columns) {
    ColumnChoice choice = parse_column_choice(text, table, fields);
    meanings[choice.index] = std::move(choice.meaning);
  }
  std::set<std::string> found;
  for (const HeaderMeaning& meaning : meanings) {
    for (const Sense& sense : meaning.sense ? std::vector{*meaning.sense} : meaning.senses) {
      if (meaning.sense || sense.field.name.starts_with("tool_life"))
        found.insert(sense.field.name);
    }
  }
  return found;
}

bool names_life(const std::string& response) {
  const std::string name = fold_name(response);
  return name == "life" || name == "tool life" || name == "tool life time";
}

// "Ra" is the roughness; "Rz" or "chip ratio" is a response of its own.
Field field_for_response(const std::string& typed) {
  const std::string words = split_header(typed).name;
  const FieldNames known = response_names();
  for (const Sense& sense : senses_of(words, {})) {
    if (sense.firmness >= Firmness::symbol &&
        std::count(known.begin(), known.end(), sense.field.name) > 0) {
      return sense.field;
    }
  }
  const std::string name = replace_all(fold_name(words), " ", "_");
  if (!is_formula_name(name) || !owner_of_name(name, true, {}).empty() ||
      is_wanted(condition_fields(), name)) {
    throw InputError(fmt::format("'{}' cannot be the name of a response in a job", typed),
                     fmt::format("give it another: --column '{}=NAME' --response NAME", typed));
  }
  return {.name = name};
}

// Only a quantity's own name implies its unit: a bare "time" may be seconds, minutes or hours.
void require_stated_unit(const Table& table, const TableColumn& column) {
  const bool measured = column.unit.kind == UnitKind::time || column.unit.kind == UnitKind::length;
  if (!measured || !column.unit_text.empty() || column.cells_carry_units || column.unit_column)
    return;
  if (column.field.starts_with("tool_life")) {
    if (fold_name(table.header(column.index)) == fold_name(column.field)) return;
    for (const std::string& choice : table.layout().options.columns) {
      if (choice.ends_with(column.field)) return;
    }
  }
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const Reading reading = table.number(row, column.index, column.unit);
    if (!reading.value || reading.has_unit) continue;
    throw InputError(
        fmt::format("{}: column {} ('{}') is unclear: it has no unit", table.name(),
                    column.index + 1, table.header(column.index)),
        "put its unit in the header, or give it as in " +
            suggest_column_choice(table, column.index, {column.field, column.unit.kind}));
  }
}

}  // namespace

const TableColumn* life_column(const Columns& columns) {
  for (const char* name : {"tool_life", "tool_life_time", "holes", "parts", "time"}) {
    if (const TableColumn* column = columns.find(name)) return column;
  }
  return columns.find("wear") != nullptr ? columns.find("cut_length") : nullptr;
}

std::vector<const TableColumn*> response_columns(const Columns& columns) {
  std::vector<Field> others = condition_fields();
  add_fields(others, life_fields());
  std::vector<const TableColumn*> responses;
  for (const TableColumn& column : columns.all()) {
    if (column.field != "time" && !is_wanted(others, column.field)) responses.push_back(&column);
  }
  return responses;
}

Columns trial_columns(const Table& table, const TrialOptions& options) {
  std::vector<Field> asked;
  for (const std::string& response : options.responses) {
    if (!names_life(response)) add_fields(asked, {field_for_response(response)});
  }
  std::vector<Field> every = condition_fields();
  for (const auto& more :
       {asked, life_fields(), fields_named({"time"}), fields_named(response_names())}) {
    add_fields(every, more);
  }
  const std::set<std::string> in_view = fields_in_view(table, every);
  const auto any_in_view = [&](const FieldNames& names) {
    return std::any_of(names.begin(), names.end(),
                       [&](const auto& name) { return in_view.contains(name); });
  };
  const bool has_life = any_in_view(life_names());
  const bool wants_life =
      options.wear_limit ||
      std::any_of(options.responses.begin(), options.responses.end(), names_life) ||
      (options.responses.empty() && (has_life || !any_in_view(response_names())));

  std::vector<Field> fields = condition_fields();
  add_fields(fields,
             options.responses.empty() && !wants_life ? fields_named(response_names()) : asked);
  if (wants_life) add_fields(fields, life_fields());
  if (wants_life && !has_life) add_fields(fields, fields_named({"time"}));
  Columns columns(table, fields);
  if (columns.find("feed") != nullptr && columns.find("feed_rate") != nullptr) {
    std::erase_if(fields, [](const Field& field) { return field.name == "feed_rate"; });
    columns = Columns(table, fields);  // So that the statement of the reading calls it unused.
  }

  const TableColumn* feed = columns.find("feed");
  if (feed != nullptr && feed->per_tooth && !feed->teeth_column &&
      table.layout().options.flutes == 0) {
    throw InputError(fmt::format("{}: '{}' is a feed per tooth, and nothing gives the teeth",
                                 table.name(), table.header(feed->index)),
                     "add a column 'flutes', or give --flutes");
  }
  for (const Field& field : asked) (void)columns.require(field.name);
  if (options.wear_limit) (void)columns.require("wear");
  if (wants_life) {
    const TableColumn* life = life_column(columns);
    if (life == nullptr) {
      throw InputError(
          fmt::format("{}: no column gives a tool life or a response; the headers are: {}",
                      table.name(), join(table.layout().headers, " | ")),
          "name it, as in --column 'HEADER=tool_life_time [min]', 'HEADER=tool_life "
          "[mm]' or 'HEADER=holes'; or fit any column with --response HEADER");
    }
    require_stated_unit(table, *life);
  }
  return columns;
}

}  // namespace cutatlas
