// A table as its author typed it: headers and cells of text, each with its place in the file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/spreadsheet/cell_grid.h"
#include "io/spreadsheet/decimal_mark.h"
#include "io/units/units.h"

namespace cutatlas {

// How the file turned out to be laid out.
struct TableLayout {
  std::string name;         // The file's, for messages.
  std::string description;  // "windows-1251, semicolons", or "sheet 'Tests'".
  char delimiter = 0;       // 0 for a workbook, and for text with one column.
  char decimal_mark = 0;    // As the user stated it; 0 leaves it to the numbers.
  std::vector<std::string> headers;
  std::size_t header_index = 0;  // Rows of the grid.
  std::size_t first_data_index = 0;
  std::size_t footer_row = 0;  // Where the totals began, which are left out; 0 for none.
  std::vector<std::string> column_choices;  // From `TableOptions::columns`.
};

// Rows count from 0 below the header, and empty rows are gone. Threads may share it.
class Table {
 public:
  Table(CellGrid grid, TableLayout layout);

  [[nodiscard]] const std::string& name() const { return layout_.name; }
  [[nodiscard]] const TableLayout& layout() const { return layout_; }
  [[nodiscard]] std::size_t row_count() const { return grid_.rows() - layout_.first_data_index; }
  [[nodiscard]] std::size_t column_count() const { return layout_.headers.size(); }
  [[nodiscard]] const std::string& header(std::size_t column) const {
    return layout_.headers[column];
  }

  // Without quotes and stray spaces; empty for a blank.
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
    return grid_.cell(layout_.first_data_index + row, column);
  }

  // The row as an editor or a spreadsheet numbers it.
  [[nodiscard]] std::size_t row_number(std::size_t row) const {
    return grid_.row_number(layout_.first_data_index + row);
  }

  // "tests.csv: row 5, column 3 ('life')", to begin a message with.
  [[nodiscard]] std::string where(std::size_t row, std::size_t column) const;

  // Not empty where a comma has split a cell, so that no cell of the row can be trusted.
  [[nodiscard]] std::string row_problem(std::size_t row) const;

  // The cell with its number, if it starts with one, respelt with a decimal point and no grouping.
  [[nodiscard]] Respelling respell(std::size_t row, std::size_t column) const;

  // A number in the standard unit of `unit.kind`. A bare one is in `unit`; a cell may carry its
  // own. A blank gives no value and no problem.
  [[nodiscard]] Reading number(std::size_t row, std::size_t column, const Unit& unit = {}) const;

  [[nodiscard]] bool has_decimal_commas() const { return decimal_commas_; }

  // "tests.csv: 24 rows; UTF-8, semicolons, decimal commas; header in row 3".
  [[nodiscard]] std::string summary() const;

 private:
  CellGrid grid_;
  TableLayout layout_;
  std::vector<DecimalRule> rules_;  // One for each column.
  std::size_t most_fields_ = 0;     // That a row of comma-separated text may have.
  bool decimal_commas_ = false;
};

}  // namespace cutatlas
