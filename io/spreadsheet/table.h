// A table as its author typed it: headers and cells of text, each with its place in the file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/spreadsheet/cell_grid.h"
#include "io/spreadsheet/decimal_mark.h"
#include "io/spreadsheet/table_options.h"
#include "io/units/units.h"

namespace cutatlas {

// Some rows by their numbers in the file. Only the first few are kept.
class RowList {
 public:
  void add(std::size_t number);
  [[nodiscard]] std::size_t size() const { return count_; }
  [[nodiscard]] std::string words() const;  // "row 4", "rows 4, 9 and 12"

 private:
  std::vector<std::string> first_;
  std::size_t count_ = 0;
};

// How the file turned out to be laid out.
struct TableLayout {
  std::string name;         // The file's, for messages.
  std::string description;  // "windows-1251, semicolons", or "sheet 'Tests'".
  char delimiter = 0;       // 0 for a workbook, and for text with one column.
  TableOptions options;
  std::vector<std::string> headers;
  std::vector<std::string> header_cells;    // The main row of them, as it was typed.
  std::vector<std::string> titles;          // The rows above the header.
  std::size_t header_row = 0;               // In the file; 0 for none.
  std::size_t first_data_index = 0;         // In the grid.
  std::map<std::string, RowList> left_out;  // By what they hold: "totals".

  // Of a file that is read in pieces: its other rows, and what their numbers show.
  std::size_t other_rows = 0;
  std::vector<DecimalEvidence> evidence;  // For each column.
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
  [[nodiscard]] std::vector<std::string> rows_left_out() const;  // "totals in row 9 left out"

 private:
  CellGrid grid_;
  TableLayout layout_;
  std::vector<DecimalRule> rules_;  // One for each column.
  std::size_t most_fields_ = 0;     // That a row of comma-separated text may have.
  bool decimal_commas_ = false;
};

}  // namespace cutatlas
