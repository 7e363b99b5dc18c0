#include "io/geometry/read_finish_table.h"

#include <fmt/core.h>

#include "engine/base/error.h"
#include "io/table/columns.h"
#include "io/table/header_text.h"
#include "io/table/read_table.h"
#include "io/text/embedded.h"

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

FinishReading read_finish_rows(const Table& table) {
  const Columns columns(table, fields_named({"angle", "nose_radius", "roughness"}));
  const TableColumn& angle = columns.require("angle");
  const TableColumn& radius = columns.require("nose_radius");
  const TableColumn& roughness = columns.require("roughness");
  std::vector<FinishMeasurement> measured;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const auto value = [&](const TableColumn& column) {
      return measured_value(table, row, column.index, columns.read(row, column), &column != &angle);
    };
    measured.push_back({value(angle), value(radius), value(roughness)});
  }
  FinishReading reading{FinishTable(measured), columns.statement()};
  if (measured.size() > reading.table.angles().size() * reading.table.nose_radii().size()) {
    reading.statement += "  repeated measurements are averaged\n";
  }
  return reading;
}

std::optional<double> radius_in_header(const std::string& header) {
  return read_quantity(header, UnitKind::length, header.find(',') != std::string::npos).value;
}

// The angles stand in the column before `first`.
FinishReading read_finish_matrix(const Table& table, std::size_t first) {
  const std::string typed_unit = split_header(table.header(first - 1)).unit;
  const std::optional<Unit> unit =
      find_unit(typed_unit.empty() ? "deg" : typed_unit, UnitKind::angle);
  if (!unit) {
    throw InputError(
        fmt::format("{}: '{}' is no unit of the angles below it", table.name(), typed_unit),
        "give a radius its unit in its own header, as in '1/32 in'");
  }
  std::vector<FinishMeasurement> measured;
  for (std::size_t column = first; column < table.column_count(); ++column) {
    if (table.header(column).empty()) continue;
    const std::optional<double> radius = radius_in_header(table.header(column));
    if (!radius || *radius <= 0) {
      throw InputError(fmt::format("{}: the header '{}' is not a nose radius", table.name(),
                                   table.header(column)));
    }
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      const Reading roughness = table.number(row, column, {UnitKind::roughness});
      measured.push_back(
          {measured_value(table, row, first - 1, table.number(row, first - 1, *unit), false),
           *radius, measured_value(table, row, column, roughness, true)});
    }
  }
  return {FinishTable(measured),
          fmt::format(
              "{}\n  rows are angles in {}, headers are nose radii in mm, and cells are Ra in µm\n",
              table.summary(), unit->name)};
}

}  // namespace

FinishReading read_finish_table(const Table& table) {
  if (table.row_count() * table.column_count() > kMostFinishCells) {
    throw InputError(
        fmt::format("{}: a table of finishes has at most 100,000 cells", table.name()));
  }
  for (std::size_t column = 1; column < table.column_count(); ++column) {
    if (radius_in_header(table.header(column))) return read_finish_matrix(table, column);
  }
  return read_finish_rows(table);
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
