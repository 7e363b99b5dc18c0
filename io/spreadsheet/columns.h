// Which column of a table holds what, and in which unit.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/spreadsheet/size_cells.h"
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
  Firmness firmness = Firmness::name;
  std::optional<std::size_t> unit_column;  // It gives each row's unit, or says "inch" for the row.
  bool needs_own_unit = false;             // "Inch" would leave a choice: in/rev or in/min.
  bool per_tooth = false;                  // A feed, which is multiplied by the teeth.
  std::optional<std::size_t> teeth_column;
};

// What a command knows of the work, beside the table.
struct ColumnContext {
  std::optional<bool> tool_turns;  // Whether the diameter that counts is the tool's, or the work's.
  int flutes = 0;                  // If neither a column nor the user gives them.
};

// Refers to the table, which must outlive it. Threads may share it.
class Columns {
 public:
  // Applies `TableOptions::columns`, then recognises the other headers. Throws InputError with
  // every header that could be one of `fields` but is unclear: "speed" or "T" with no unit, a wrong
  // unit, rivals for one field, a bare feed among inches. Columns that name no field are left
  // alone.
  Columns(const Table& table, const std::vector<Field>& fields, const ColumnContext& context = {});

  // The same reading, for another piece of the file.
  Columns(const Table& piece, Columns first);

  [[nodiscard]] const Table& table() const { return *table_; }
  [[nodiscard]] const std::vector<TableColumn>& all() const { return columns_; }  // Left to right.
  [[nodiscard]] const TableColumn* find(std::string_view field) const;
  [[nodiscard]] const TableColumn& require(std::string_view field) const;  // Throws InputError.

  // In the field's standard unit; a diameter may be a drill size. A blank gives no value and no
  // problem.
  [[nodiscard]] Reading read(std::size_t row, const TableColumn& column) const;

  // The same, but a problem is thrown as an InputError with its row and column.
  [[nodiscard]] std::optional<double> value(std::size_t row, const TableColumn& column) const;

  // Rival columns that were passed over, and the like.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  // For standard error: the table's summary, then how each column was read. Ends in a newline.
  [[nodiscard]] std::string statement() const;

 private:
  [[nodiscard]] Reading read_in_unit(std::size_t row, const TableColumn& column) const;
  [[nodiscard]] Reading times_teeth(std::size_t row, const TableColumn& column, Reading feed) const;

  const Table* table_;
  std::vector<std::string> warnings_;
  std::vector<TableColumn> columns_;
  SizeCells sizes_;
  int flutes_;
};

}  // namespace cutatlas
