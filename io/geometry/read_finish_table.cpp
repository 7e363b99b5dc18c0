#include "io/geometry/read_finish_table.h"

#include <fmt/core.h>

#include "engine/base/error.h"
#include "engine/base/words.h"
#include "io/spreadsheet/columns.h"
#include "io/spreadsheet/header_text.h"
#include "io/spreadsheet/read_table.h"
#include "io/system/embedded.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostFinishCells = 100'000;

double measured_value(const Table& table, std::size_t row, std::size_t column,
                      const Reading& reading, bool positive) {
  std::string problem = table.row_problem(row);
  if (problem.empty() && !reading.value)
    problem = reading.problem.empty() ? "it is blank" : reading.problem;
  if (problem.empty() && positive && *reading.value <= 0) problem = "it must be above 0";
  if (!problem.empty()) throw InputError(table.where(row, column) + ": " + problem, reading.hint);
  return *reading.value;
}

// The other heights of a profile are several times Ra, and in no fixed ratio to it.
void refuse_other_heights(const Table& table, const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    const std::string words = " " + fold_name(text) + " ";
    for (const char* height : {" rz ", " rt ", " rmax ", " ry ", " rq ", " rms "}) {
      if (words.find(height) == std::string::npos || words.find(" ra ") != std::string::npos)
        continue;
      throw InputError(
          fmt::format("{}: '{}' is not Ra, and a finish is asked for as Ra", table.name(), text),
          "give a column of Ra; or, to ask for the finish in the table's own measure, give "
          "--column 'HEADER=roughness'");
    }
  }
}

FinishReading read_finish_rows(const Table& table) {
  const Columns columns(table, fields_named({"angle", "nose_radius", "roughness"}));
  const TableColumn& angle = columns.require("angle");
  const TableColumn& radius = columns.require("nose_radius");
  if (columns.find("roughness") == nullptr) refuse_other_heights(table, table.layout().headers);
  const TableColumn& roughness = columns.require("roughness");
  std::vector<FinishMeasurement> measured;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const auto value = [&](const TableColumn& column) {
      return measured_value(table, row, column.index, columns.read(row, column), &column != &angle);
    };
    measured.push_back({value(angle), value(radius), value(roughness)});
  }
  FinishReading reading{FinishTable(measured), columns.statement()};
  for (const std::string& warning : columns.warnings()) reading.statement += "  " + warning + "\n";
  if (measured.size() > reading.table.angles().size() * reading.table.nose_radii().size()) {
    reading.statement += "  repeated measurements are averaged\n";
  }
  return reading;
}

std::optional<double> radius_in_header(const std::string& header) {
  return read_quantity(header, UnitKind::length, header.find(',') != std::string::npos).value;
}

// The column that is headed as angles, or else the one before the radii. Empty for a table whose
// headers hold no radius.
std::optional<std::size_t> angle_column_of_matrix(const Table& table) {
  std::optional<std::size_t> named;
  std::optional<std::size_t> before_radii;
  for (std::size_t column = 0; column < table.column_count(); ++column) {
    const std::string name = fold_name(table.header(column));
    const bool says_angle = name.find("angle") != name.npos || name.find("угол") != name.npos;
    if (!named && says_angle) named = column;
    if (!before_radii && column > 0 && radius_in_header(table.header(column))) {
      before_radii = column - 1;
    }
  }
  return before_radii && named ? named : before_radii;
}

FinishReading read_finish_matrix(const Table& table, std::size_t angles) {
  if (radius_in_header(table.header(angles))) {
    throw InputError(fmt::format("{}: the table has no column of angles", table.name()),
                     "head it 'angle'");
  }
  if (table.layout().options.columns.empty()) {
    refuse_other_heights(table, {join(table.layout().titles, " ") + table.header(angles)});
  }
  const std::string typed_unit = split_header(table.header(angles)).unit;
  const std::optional<Unit> unit =
      find_unit(typed_unit.empty() ? "deg" : typed_unit, UnitKind::angle);
  if (!unit) {
    throw InputError(
        fmt::format("{}: '{}' is no unit of the angles below it", table.name(), typed_unit),
        "give a radius its unit in its own header, as in '1/32 in'");
  }
  std::vector<FinishMeasurement> measured;
  std::string ignored;
  for (std::size_t column = 0; column < table.column_count(); ++column) {
    if (column == angles || table.header(column).empty()) continue;
    if (table.header(column).find_first_of("0123456789") == std::string::npos) {
      ignored += fmt::format("  the column '{}' is ignored\n", table.header(column));
      continue;
    }
    const std::optional<double> radius = radius_in_header(table.header(column));
    if (!radius || *radius <= 0) {
      throw InputError(fmt::format("{}: the header '{}' is not a nose radius", table.name(),
                                   table.header(column)));
    }
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      const Reading roughness = table.number(row, column, {UnitKind::roughness});
      measured.push_back(
          {measured_value(table, row, angles, table.number(row, angles, *unit), false), *radius,
           measured_value(table, row, column, roughness, true)});
    }
  }
  return {
      FinishTable(measured),
      fmt::format(
          "{}\n  rows are angles in {}, headers are nose radii in mm, and cells are Ra in µm\n{}",
          table.summary(), unit->name, ignored)};
}

}  // namespace

FinishReading read_finish_table(const Table& table) {
  if (table.row_count() * table.column_count() > kMostFinishCells) {
    throw InputError(
        fmt::format("{}: a table of finishes has at most 100,000 cells", table.name()));
  }
  const std::optional<std::size_t> angles = angle_column_of_matrix(table);
  return angles ? read_finish_matrix(table, *angles) : read_finish_rows(table);
}

FinishReading published_finish_table() {
  const char* path = "inputs/finish-steel-45.csv";
  FinishReading reading =
      read_finish_table(parse_table(std::string(embedded_file(path).value()), path));
  reading.statement =
      "Steel 45 with CBN tools, as measured by Kudryashov and Astafiev. We read the angle in "
      "their\n"
      "damaged scan as the clearance angle.\n";
  return reading;
}

}  // namespace cutatlas
