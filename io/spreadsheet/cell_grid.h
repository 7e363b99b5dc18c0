// Rows of text cells, packed so that a table of millions of rows costs little more than its text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace cutatlas {

constexpr std::size_t kMostTableBytes = std::size_t{256} << 20U;
constexpr std::size_t kMostTableColumns = 16384;  // As in a spreadsheet.

class CellGrid {
 public:
  void reserve_text(std::size_t bytes) { text_.reserve(bytes); }

  // `typed_number` marks a workbook's numeric cell, which has a decimal point whatever the locale.
  void add_cell(std::string_view text, bool typed_number = false) {
    text_.append(text);
    ends_.push_back(static_cast<std::uint32_t>(text_.size()) | (typed_number ? kTypedNumber : 0));
  }

  // Closes the row of the cells added since the last one, or drops it if they are all blank.
  void end_row(std::size_t number);

  // Once the grid is whole. `rows` ascend.
  void drop_rows(const std::vector<std::size_t>& rows);

  [[nodiscard]] std::size_t rows() const { return rows_.size(); }
  [[nodiscard]] std::size_t row_number(std::size_t row) const { return rows_[row].number; }
  [[nodiscard]] std::size_t text_bytes() const { return text_.size(); }
  [[nodiscard]] std::size_t cell_count() const { return ends_.size() - 1; }

  // Up to the row's last cell that is not blank.
  [[nodiscard]] std::size_t width(std::size_t row) const { return rows_[row].width; }
  // With the blanks that the file has after that.
  [[nodiscard]] std::size_t fields(std::size_t row) const { return rows_[row].fields; }

  // Empty beyond the row's width.
  [[nodiscard]] std::string_view cell(std::size_t row, std::size_t column) const {
    if (column >= width(row)) return {};
    const std::size_t index = rows_[row].first + column;
    return {text_.data() + offset(index), offset(index + 1) - offset(index)};
  }

  [[nodiscard]] bool is_typed_number(std::size_t row, std::size_t column) const {
    return column < width(row) && (ends_[rows_[row].first + column + 1] & kTypedNumber) != 0;
  }

 private:
  static constexpr std::uint32_t kTypedNumber = 1U << 31U;

  struct Row {
    std::uint32_t first, number;
    std::uint16_t width, fields;
  };

  [[nodiscard]] std::size_t offset(std::size_t index) const { return ends_[index] & ~kTypedNumber; }

  std::string text_;
  std::vector<std::uint32_t> ends_{0};  // Cell i lies between entries i and i + 1.
  std::vector<Row> rows_;
};

// Takes a table's rows, a run at a time.
using GridSink = std::function<void(CellGrid)>;

}  // namespace cutatlas
