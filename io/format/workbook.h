// An XLSX workbook, written row by row in constant memory.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/format/sheet_rows.h"

struct lxw_format;
struct lxw_workbook;
struct lxw_worksheet;

namespace cutatlas {

struct CellStyle {
  enum class Align : std::uint8_t { natural, left, centre, right };

  int decimals = -1;  // Places shown after the mark; -1 leaves it to the spreadsheet.
  Align align = Align::natural;
  int points = 10;  // The size of the type.
  bool bold = false, italic = false, wrap = false, shaded = false;
  bool shrink = false;  // Smaller type where the text is too long for its cell.
  bool rule_above = false, rule_below = false, rule_left = false;

  auto operator<=>(const CellStyle&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct SheetLayout {
  std::vector<double> widths;      // Of the columns, in characters.
  std::size_t header_rows = 1;     // They stay in view, and repeat on each printed page.
  std::size_t frozen_columns = 0;  // They stay in view.
  bool landscape = false;
  bool filter = false;              // Puts a filter on the last header row.
  bool one_page = false;            // Prints on a single page, however long it is.
  std::size_t printed_columns = 0;  // From the left; 0 for all.
  std::string page_note;            // At the top of each printed page.
};

// Cells go to the newest sheet, from left to right. Every sheet prints on A4, one page wide, with
// its print area set. Whatever fails throws WorkError.
class Workbook {
 public:
  using Style = lxw_format*;
  static constexpr std::size_t kMostRows = 1048576;  // On one sheet.

  Workbook(const std::filesystem::path& path, std::string_view title);
  Workbook(const Workbook&) = delete;
  Workbook& operator=(const Workbook&) = delete;
  ~Workbook();  // Without `close`, the file is not written.

  [[nodiscard]] Style style(const CellStyle& style);

  // The name is cut and cleaned as spreadsheets demand, and numbered if it is taken.
  void add_sheet(std::string_view name, const SheetLayout& layout = {});

  Workbook& text(std::string_view value, Style style = nullptr);  // Never a formula.
  Workbook& number(double value, Style style = nullptr);  // NaN is blank, and infinity is text.
  Workbook& blank(Style style = nullptr);
  Workbook& merged_text(std::string_view value, std::size_t columns, Style style);
  void set_row_height(double points);  // Before the row's first cell.
  void end_row();
  void break_page();  // Before the next row. A sheet holds 1,023 such breaks, and ignores more.

  [[nodiscard]] std::size_t row() const { return row_; }  // The rows that this sheet has so far.

  void close();

 private:
  void start_cell(Style style);
  void finish_sheet();

  SheetRows rows_;
  std::string xml_;  // The row in hand.
  lxw_workbook* book_ = nullptr;
  lxw_worksheet* sheet_ = nullptr;
  std::string title_;
  std::map<CellStyle, Style> styles_;
  SheetLayout layout_;
  std::vector<std::uint32_t> page_breaks_;
  std::uint32_t row_ = 0;
  std::uint16_t column_ = 0, columns_ = 0;
};

}  // namespace cutatlas
