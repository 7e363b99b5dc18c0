// The cells of an XLSX workbook.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/spreadsheet/cell_grid.h"
#include "io/spreadsheet/xml_package.h"

namespace cutatlas {

// Refers to the bytes, which must outlive it. Every fault throws InputError, naming `name`.
class WorkbookReader {
 public:
  WorkbookReader(std::string_view bytes, const std::string& name);

  [[nodiscard]] const std::vector<std::string>& sheet_names() const {
    return names_;
  }  // Not empty.
  [[nodiscard]] bool is_hidden(std::size_t sheet) const { return hidden_[sheet]; }

  // A formula gives its stored result, and a date its ISO 8601 text.
  [[nodiscard]] CellGrid read_sheet(std::size_t sheet);

 private:
  void read_styles(const std::string& part);
  void add_row(CellGrid& grid, const pugi::xml_node& row) const;
  void add_cell(CellGrid& grid, const pugi::xml_node& cell) const;

  XmlPackage package_;
  std::vector<std::string> names_, parts_;
  std::vector<bool> hidden_;
  std::string strings_;  // The shared strings, end to end.
  std::vector<std::size_t> string_ends_{0};
  std::vector<bool> date_styles_;
  bool dates_from_1904_ = false;
};

}  // namespace cutatlas
