// The cells of an XLSX workbook.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/spreadsheet/cell_grid.h"
#include "io/spreadsheet/number_format.h"
#include "io/spreadsheet/xml_package.h"

namespace cutatlas {

// Every fault throws InputError, naming `name`.
class WorkbookReader {
 public:
  WorkbookReader(XmlPackage package, const std::string& name);

  [[nodiscard]] const std::vector<std::string>& sheet_names() const {
    return names_;
  }  // Not empty.
  [[nodiscard]] bool is_hidden(std::size_t sheet) const { return hidden_[sheet]; }

  // A cell gives what it shows, as `NumberFormat` has it, and a formula its stored result.
  void read_sheet(std::size_t sheet, std::size_t rows_at_once, const GridSink& sink);

 private:
  struct Cell {
    std::string text;
    bool is_number = false;
  };
  struct MergedCell {
    Cell cell;
    std::size_t last_row = 0;
  };

  void read_styles(const std::string& part);
  void read_merges(std::size_t sheet);
  void add_row(CellGrid& grid, const pugi::xml_node& row, std::size_t number);
  [[nodiscard]] Cell read_cell(const pugi::xml_node& cell) const;

  XmlPackage package_;
  std::vector<std::string> names_, parts_;
  std::vector<bool> hidden_;
  std::string strings_;  // The shared strings, end to end.
  std::vector<std::size_t> string_ends_{0};
  std::vector<NumberFormat> formats_;                                  // For each style.
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> merges_;  // Row and column: last row.
  std::map<std::size_t, MergedCell> spreading_;                        // By column.
  bool dates_from_1904_ = false;
};

}  // namespace cutatlas
