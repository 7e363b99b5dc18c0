// Which column of a table holds what, and in which unit.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/spreadsheet/table.h"
#include "io/spreadsheet/vocabulary.h"
#include "io/units/units.h"

namespace cutatlas {

struct TableColumn {
  std::size_t index = 0;
  std::string field;
  Unit unit;              // Of a bare number; `unit.kind` is the field's.
  std::string unit_text;  // As the header or --column gives it; empty where the unit is assumed.
  bool is_text = false;
  bool cells_carry_units = false;  // They told what the header means, so a bare number is refused.
};

// Refers to the table, which must outlive it. Threads may share it.
class Columns {
 public:
  // Applies `TableOptions::columns`, then recognises the other headers. Throws InputError with
  // every header that could be one of `fields` but is unclear: "speed" or "T" with no unit, a wrong
  // unit, two columns for one field. Columns that name no field are left alone.
  Columns(const Table& table, const std::vector<Field>& fields);

  [[nodiscard]] const std::vector<TableColumn>& all() const { return columns_; }  // Left to right.
  [[nodiscard]] const TableColumn* find(std::string_view field) const;
  [[nodiscard]] const TableColumn& require(std::string_view field) const;  // Throws InputError.

  // In the field's standard unit; a diameter may be a drill size. A blank gives no value and no
  // problem.
  [[nodiscard]] Reading read(std::size_t row, const TableColumn& column) const;

  // The same, but a problem is thrown as an InputError with its row and column.
  [[nodiscard]] std::optional<double> value(std::size_t row, const TableColumn& column) const;

  // For standard error: the table's summary, then how each column was read. Ends in a newline.
  [[nodiscard]] std::string statement() const;

 private:
  const Table* table_;
  std::vector<TableColumn> columns_;
};

}  // namespace cutatlas
