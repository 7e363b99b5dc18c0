#include "io/spreadsheet/column_units.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "engine/base/error.h"
#include "io/spreadsheet/column_choice.h"
#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr std::size_t kUnitSampleRows = 1000;

std::string_view inch_unit(UnitKind kind) {
  switch (kind) {
    case UnitKind::length:
      return "in";
    case UnitKind::feed:
      return "in/rev";
    case UnitKind::feed_rate:
      return "in/min";
    case UnitKind::cutting_speed:
      return "ft/min";
    case UnitKind::roughness:
      return "µin";
    default:
      return {};
  }
}

bool is_inch_unit(const Unit& unit) {
  return !unit.name.empty() && (unit.name == inch_unit(unit.kind) || unit.name == "in/tooth" ||
                                unit.name == "thou" || unit.name == "gauge");
}

// True for inches, false for millimetres.
std::optional<bool> system_named(std::string_view cell) {
  const std::string word = lower_case(cell);
  const std::string_view unit = find_unit(cell, UnitKind::length).value_or(Unit{}).name;
  if (unit == "in" || word == "imperial" || word == "zoll") return true;
  if (unit == "mm" || word == "metric") return false;
  return std::nullopt;
}

// Under such a header, or with nothing but units in it.
bool holds_units(const Table& table, std::size_t column) {
  const std::string words = " " + fold_name(table.header(column)) + " ";
  const std::optional<Sense> sense = meaning_of(table.header(column)).sense;
  const bool headed = (sense && sense->field.name == "unit") ||
                      words.find(" unit ") != std::string::npos ||
                      words.find(" units ") != std::string::npos;
  bool any = false;
  for (std::size_t row = 0; row < std::min(table.row_count(), kUnitSampleRows); ++row) {
    const std::string_view cell = table.cell(row, column);
    const bool is_unit = (find_unit(cell) && (headed || cell.size() > 1)) || system_named(cell);
    if (!is_unit && !cell.empty() && !headed) return false;
    any = any || is_unit;
  }
  return any;
}

bool is_ignored(const Table& table, std::size_t column) {
  const std::vector<std::string>& choices = table.layout().options.columns;
  return std::any_of(choices.begin(), choices.end(), [&](const std::string& choice) {
    const std::size_t equals = choice.rfind('=');
    return trim_spaces(std::string_view(choice).substr(equals + 1)) == "ignore" &&
           column_called(table, std::string(trim_spaces(choice.substr(0, equals))), "--column") ==
               column;
  });
}

bool is_bare(const TableColumn& column) {
  return !column.is_text && column.unit_text.empty() && !column.cells_carry_units;
}

// A column of units serves the column that its header names, or the one on its left. One that says
// only "mm" or "inch", and names no column, serves the whole row.
void bind_unit_column(const Table& table, std::size_t units, bool is_only,
                      std::vector<TableColumn>& columns) {
  const std::string name =
      replace_all(replace_all(fold_name(table.header(units)), "units", ""), "unit", "");
  const std::vector<Sense> named =
      name.find("tool") == std::string::npos ? senses_of(name, {}) : std::vector<Sense>{};
  const auto any_cell = [&](const auto& test) {
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      if (test(table.cell(row, units))) return true;
    }
    return false;
  };
  const bool names_one =
      std::any_of(named.begin(), named.end(), [](const Sense& s) { return !s.field.is_text; });
  const bool for_row = is_only && !names_one &&
                       any_cell([](std::string_view cell) { return system_named(cell) == true; });
  for (TableColumn& column : columns) {
    const auto differs = [&](std::string_view cell) {
      const std::optional<Unit> unit = find_unit(cell, column.unit.kind);
      return unit && unit->factor != column.unit.factor;
    };
    if (!column.is_text && !column.unit_text.empty() && column.firmness != Firmness::chosen &&
        column.index + 1 == units && any_cell(differs)) {
      throw InputError(
          fmt::format("{}: '{}' and the column '{}' give different units", table.name(),
                      table.header(column.index), table.header(units)),
          "take the unit out of the header, or give " + choice_for(table, units, "ignore") + "'");
    }
    if (!is_bare(column) || column.unit_column) continue;
    const auto is_it = [&](const Sense& sense) { return sense.field.name == column.field; };
    const auto fits = [&](std::string_view cell) {
      return find_unit(cell, column.unit.kind).has_value();
    };
    const bool own =
        names_one ? std::any_of(named.begin(), named.end(), is_it) : column.index + 1 == units;
    // Where every unit is the usual one, a blank among them leaves no doubt.
    const bool must_be_stated = column.unit.kind == UnitKind::time && any_cell(fits);
    if ((own && (any_cell(differs) || must_be_stated)) ||
        (for_row && !inch_unit(column.unit.kind).empty())) {
      column.unit_column = units;
      const std::vector<Sense> senses = meaning_of(table.header(column.index)).senses;
      column.needs_own_unit = senses.size() > 1 && column.unit.kind == UnitKind::feed &&
                              column.firmness != Firmness::chosen;
    }
  }
}

std::string title_in_inches(const Table& table) {
  for (const std::string& title : table.layout().titles) {
    const std::string words = " " + fold_name(title) + " ";
    for (const char* sign : {" inches ", " in inch ", " units in ", " unit in ", " units inch ",
                             " unit inch ", " imperial ", " дюймах ", " дюймы "}) {
      if (words.find(sign) != std::string::npos && words.find(" mm ") == std::string::npos)
        return title;
    }
  }
  return {};
}

// Whether the bare figures of a column would be of a likely size in inch units.
bool may_be_inches(const Table& table, const TableColumn& column, bool lengths_are) {
  double least = HUGE_VAL;
  double most = 0;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const Reading reading = table.number(row, column.index, column.unit);
    if (!reading.value || reading.has_unit) continue;
    least = std::min(least, *reading.value);
    most = std::max(most, *reading.value);
  }
  if (most == 0) return false;
  if (column.unit.kind == UnitKind::feed) return least < 0.05 || least > 1;  // In/rev, or in/min.
  if (column.unit.kind == UnitKind::roughness) return least >= 8;
  if (column.unit.kind != UnitKind::length) return true;
  if (column.field == "wear" || column.field == "nose_radius") return most < 0.1;
  if (column.field == "diameter") return lengths_are || most < 4;
  return column.field == "depth" ? most < 0.5 : lengths_are && most < 20;
}

}  // namespace

void settle_units(const Table& table, std::vector<TableColumn>& columns, bool sizes_in_inches) {
  std::vector<std::size_t> unit_columns;
  for (std::size_t index = 0; index < table.column_count(); ++index) {
    const auto is_it = [&](const TableColumn& column) { return column.index == index; };
    if (std::none_of(columns.begin(), columns.end(), is_it) && holds_units(table, index) &&
        !is_ignored(table, index)) {
      unit_columns.push_back(index);
    }
  }
  for (const std::size_t index : unit_columns)
    bind_unit_column(table, index, unit_columns.size() == 1, columns);

  std::string witness = title_in_inches(table);
  bool lengths_are = !witness.empty();
  for (const TableColumn& column : columns) {
    const bool is_size = column.field == "diameter";
    if (!is_inch_unit(column.unit) && !(is_size && sizes_in_inches)) continue;
    if (witness.empty()) witness = table.header(column.index);
    lengths_are = lengths_are || is_size;
  }
  Diagnostics doubts;
  for (const TableColumn& column : columns) {
    const std::string_view unit = column.per_tooth ? "in/tooth" : inch_unit(column.unit.kind);
    if (witness.empty() || unit.empty() || !is_bare(column) || column.unit_column ||
        column.field == "tool_life" || !may_be_inches(table, column, lengths_are)) {
      continue;
    }
    const std::string choice =
        choice_for(table, column.index, column.per_tooth ? "feed_per_tooth" : column.field);
    doubts.push_back(
        {{},
         fmt::format("{}: column {} ('{}') is unclear: it has no unit, and '{}' is in inch units",
                     table.name(), column.index + 1, table.header(column.index), witness),
         fmt::format("put its unit in the header, or give {0} [{1}]' or {0} [{2}]'", choice, unit,
                     column.per_tooth ? "mm/tooth" : standard_unit(column.unit.kind))});
  }
  if (!doubts.empty()) throw InputError(std::move(doubts));
}

std::optional<Unit> unit_of_row(const Table& table, std::size_t row, const TableColumn& column) {
  const std::string_view cell = table.cell(row, column.unit_column.value_or(0));
  const UnitKind kind = column.unit.kind;
  const std::optional<bool> inches = system_named(cell);
  if (!inches) return find_unit(cell, kind);
  if (*inches && column.needs_own_unit) return std::nullopt;
  return find_unit(*inches ? inch_unit(kind) : standard_unit(kind), kind);
}

}  // namespace cutatlas
