#include "io/spreadsheet/columns.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "engine/base/error.h"
#include "engine/base/words.h"
#include "io/spreadsheet/column_choice.h"
#include "io/spreadsheet/column_units.h"
#include "io/spreadsheet/recognise_columns.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

std::string describe_column(const TableColumn& column) {
  if (column.cells_carry_units) return column.field + ", in the units that its cells give";
  if (column.unit_column) {
    return fmt::format("{}, in the unit that column {} gives", column.field,
                       *column.unit_column + 1);
  }
  if (column.per_tooth)
    return fmt::format("feed in {}, times the teeth",
                       column.unit.name.empty() ? "mm/tooth" : column.unit.name);
  const std::string_view standard = standard_unit(column.unit.kind);
  if (column.is_text || (column.unit.name.empty() && standard.empty())) return column.field;
  if (column.unit.name.empty())
    return fmt::format("{}; a bare number is in {}", column.field, standard);
  return fmt::format("{} in {}", column.field,
                     column.unit.name == "in" ? "inches" : column.unit.name);
}

}  // namespace

Columns::Columns(const Table& table, const std::vector<Field>& fields, const ColumnContext& context)
    : table_(&table),
      columns_(recognise_columns(table, fields, context, warnings_)),
      flutes_(table.layout().options.flutes > 0 ? table.layout().options.flutes : context.flutes) {
  if (const TableColumn* diameter = find("diameter")) sizes_.survey(table, diameter->index);
  settle_units(table, columns_, sizes_.all_in_inches());
  const TableColumn* feed = find("feed");
  if (feed != nullptr && feed->per_tooth && !feed->teeth_column &&
      table.layout().options.flutes == 0 && flutes_ > 0) {
    warnings_.push_back(fmt::format(
        "{}: '{}' is a feed per tooth, and {} flutes are assumed; --flutes gives another number",
        table.name(), table.header(feed->index), flutes_));
  }
}

Columns::Columns(const Table& piece, Columns first) : Columns(std::move(first)) {
  table_ = &piece;
  if (const TableColumn* diameter = find("diameter")) sizes_.survey(piece, diameter->index);
}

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
  Reading reading = read_in_unit(row, column);
  if (!reading.problem.empty() && column.field == "feed") {
    const std::string_view cell = table_->cell(row, column.index);
    const std::string unit(
        trim_spaces(cell.substr(std::min(cell.find_first_not_of("0123456789.,"), cell.size()))));
    if (!unit.empty() && !find_unit(unit) && meaning_of(unit).unit.kind == UnitKind::feed) {
      reading.hint = "a feed per tooth has its unit in the header, and bare figures under it";
    }
  }
  if (reading.value && column.cells_carry_units && !reading.has_unit) {
    return {.problem = fmt::format("'{}' has no unit, and nor has the header",
                                   table_->cell(row, column.index))};
  }
  return reading.value && column.per_tooth ? times_teeth(row, column, std::move(reading)) : reading;
}

Reading Columns::read_in_unit(std::size_t row, const TableColumn& column) const {
  const auto read_in = [&](const Unit& unit) {
    return column.field == "diameter" ? sizes_.read(*table_, row, column.index, unit)
                                      : table_->number(row, column.index, unit);
  };
  if (!column.unit_column) return read_in(column.unit);
  const std::optional<Unit> unit = unit_of_row(*table_, row, column);
  Reading reading = read_in(unit.value_or(column.unit));
  if (unit || !reading.value || reading.has_unit) {
    reading.has_unit = reading.value.has_value();
    return reading;
  }
  return {
      .problem = fmt::format("'{}' under '{}' does not give the unit of '{}'",
                             table_->cell(row, *column.unit_column),
                             table_->header(*column.unit_column), table_->cell(row, column.index)),
      .hint = "write it in the cell, or give it as in " +
              suggest_column_choice(*table_, column.index, {column.field, column.unit.kind})};
}

Reading Columns::times_teeth(std::size_t row, const TableColumn& column, Reading feed) const {
  const Reading counted =
      column.teeth_column ? table_->number(row, *column.teeth_column) : Reading{};
  const double teeth = counted.value.value_or(counted.problem.empty() ? flutes_ : 0);
  const bool per_revolution = feed.has_unit && !column.unit_column;  // The cell says so itself.
  if (per_revolution) return feed;
  if (teeth >= 1) return {.value = *feed.value * teeth, .has_unit = feed.has_unit};
  return {.problem = "a feed per tooth needs the number of teeth",
          .hint = "give a column 'flutes', or --flutes for all rows"};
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
    const auto serves = [&](const TableColumn& c) {
      return c.unit_column == index || c.teeth_column == index;
    };
    if (next != columns_.end() && next->index == index) {
      text += fmt::format("  column {}, '{}': {}\n", index + 1, header, describe_column(*next++));
    } else if (!header.empty() && std::none_of(columns_.begin(), columns_.end(), serves)) {
      others.push_back("'" + header + "'");
    }
  }
  if (!others.empty()) text += fmt::format("  not used: {}\n", join(others, ", "));
  return text;
}

}  // namespace cutatlas
