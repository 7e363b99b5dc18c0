// The cells of one row of operations. Keeps the first thing that is wrong with them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "io/spreadsheet/columns.h"

namespace cutatlas {

class RowCells {
 public:
  RowCells(const Columns& columns, std::size_t row);

  [[nodiscard]] const Columns& columns() const { return columns_; }
  [[nodiscard]] const std::string& header(const TableColumn& column) const {
    return columns_.table().header(column.index);
  }
  // Empty for a null column.
  [[nodiscard]] std::string_view text(const TableColumn* column) const {
    return column == nullptr ? "" : columns_.table().cell(row_, column->index);
  }
  // A dash stands for a blank, as in a printed sheet.
  [[nodiscard]] bool is_blank(const TableColumn* column) const {
    const std::string_view cell = text(column);
    return cell.empty() || cell == "-" || cell == "–" || cell == "—";
  }
  [[nodiscard]] Reading read(const TableColumn& column) const {
    return columns_.read(row_, column);
  }

  // These give NaN for a bad cell.
  double positive(const TableColumn& column);
  double fail(const TableColumn& column, std::string_view cause, std::string_view hint = {});
  double fail(std::string cause);

  void remark(std::string_view words);  // Something to know about a row that is answered.

  std::string problem, note;

 private:
  const Columns& columns_;
  std::size_t row_;
};

}  // namespace cutatlas
