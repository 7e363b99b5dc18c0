#include "io/spreadsheet/columns.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "engine/base/error.h"
#include "engine/base/words.h"
#include "io/spreadsheet/recognise_columns.h"
#include "io/units/drill_sizes.h"

namespace cutatlas {
namespace {

std::string describe_column(const TableColumn& column) {
  if (column.cells_carry_units) return column.field + ", in the units that its cells give";
  const std::string_view standard = standard_unit(column.unit.kind);
  if (column.is_text || (column.unit.name.empty() && standard.empty())) return column.field;
  if (column.unit.name.empty())
    return fmt::format("{}; a bare number is in {}", column.field, standard);
  return fmt::format("{} in {}", column.field,
                     column.unit.name == "in" ? "inches" : column.unit.name);
}

}  // namespace

Columns::Columns(const Table& table, const std::vector<Field>& fields)
    : table_(&table), columns_(recognise_columns(table, fields)) {}

const TableColumn* Columns::find(std::string_view field) const {
  const auto found = std::find_if(columns_.begin(), columns_.end(),
                                  [&](const TableColumn& column) { return column.field == field; });
  return found == columns_.end() ? nullptr : &*found;
}

const TableColumn& Columns::require(std::string_view field) const {
  if (const TableColumn* column = find(field)) return *column;
  throw InputError(fmt::format("{}: no column gives the {}; the headers are: {}", table_->name(),
                               field, join(table_->layout().headers, " | ")),
                   fmt::format("head one '{0}', or name it with --column 'HEADER={0}'; "
                               "--header-row says which row has the headers",
                               field));
}

Reading Columns::read(std::size_t row, const TableColumn& column) const {
  Reading reading = table_->number(row, column.index, column.unit);
  if (reading.value && column.cells_carry_units && !reading.has_unit) {
    return {.problem = fmt::format("'{}' has no unit, and nor has the header",
                                   table_->cell(row, column.index))};
  }
  if (reading.problem.empty() || column.field != "diameter") return reading;
  const Respelling plain = table_->respell(row, column.index);
  if (!plain.problem.empty()) return reading;
  Reading size = read_diameter(plain.text);
  // "Ø0.5" is as bare as "0.5".
  if (size.value && !size.has_unit && !find_drill_size(plain.text)) {
    size.value = column.unit.to_standard(*size.value);
  }
  return size;
}

std::optional<double> Columns::value(std::size_t row, const TableColumn& column) const {
  const Reading reading = read(row, column);
  if (reading.problem.empty()) return reading.value;
  throw InputError(fmt::format("{}: {}", table_->where(row, column.index), reading.problem),
                   reading.hint);
}

std::string Columns::statement() const {
  std::string text = table_->summary() + "\n";
  std::vector<std::string> others;
  auto next = columns_.begin();
  for (std::size_t index = 0; index < table_->column_count(); ++index) {
    const std::string& header = table_->header(index);
    if (next != columns_.end() && next->index == index) {
      text += fmt::format("  column {}, '{}': {}\n", index + 1, header, describe_column(*next++));
    } else if (!header.empty()) {
      others.push_back("'" + header + "'");
    }
  }
  if (!others.empty()) text += fmt::format("  not used: {}\n", join(others, ", "));
  return text;
}

}  // namespace cutatlas
