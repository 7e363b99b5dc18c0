#include "io/spreadsheet/table.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "engine/base/words.h"
#include "io/format/counts.h"
#include "io/spreadsheet/cell_shape.h"

namespace cutatlas {

void RowList::add(std::size_t number) {
  constexpr std::size_t kMostListedRows = 20;
  if (++count_ <= kMostListedRows) first_.push_back(std::to_string(number));
}

std::string RowList::words() const {
  std::vector<std::string> rows = first_;
  if (count_ > rows.size())
    rows.push_back(fmt::format("{} more", with_commas(count_ - rows.size())));
  return (count_ == 1 ? "row " : "rows ") + list_in_words(rows);
}

Table::Table(CellGrid grid, TableLayout layout)
    : grid_(std::move(grid)), layout_(std::move(layout)) {
  std::size_t width = layout_.headers.size();
  std::size_t fewest_fields = kMostTableColumns;
  bool fits_header = true;
  std::vector<DecimalEvidence>& evidence = layout_.evidence;
  width = std::max(width, evidence.size());
  evidence.resize(width);
  for (std::size_t row = layout_.first_data_index; row < grid_.rows(); ++row) {
    fits_header = fits_header && grid_.width(row) <= layout_.headers.size();
    width = std::max(width, grid_.width(row));
    fewest_fields = std::min(fewest_fields, grid_.fields(row));
    evidence.resize(width);
    for (std::size_t column = 0; column < grid_.width(row); ++column) {
      if (!grid_.is_typed_number(row, column)) evidence[column].add(grid_.cell(row, column));
    }
  }
  // Some programs end every row but the header with a comma.
  most_fields_ = std::max(layout_.headers.size(), fits_header ? fewest_fields : 0);
  while (!layout_.headers.empty() && layout_.headers.back().empty()) layout_.headers.pop_back();
  std::size_t used = layout_.headers.size();
  for (std::size_t row = layout_.first_data_index; row < grid_.rows() && used < width; ++row) {
    used = std::max(used, grid_.width(row));
  }
  layout_.headers.resize(used);

  DecimalEvidence all;
  for (const DecimalEvidence& column : evidence) all.add(column);
  for (const DecimalEvidence& column : evidence) {
    rules_.push_back(decimal_rule(column, all, layout_.delimiter, layout_.options.decimal_mark));
  }
  decimal_commas_ =
      layout_.options.decimal_mark != 0 ? layout_.options.decimal_mark == ',' : all.decimal_comma;
}

std::string Table::where(std::size_t row, std::size_t column) const {
  const std::string place =
      fmt::format("{}: row {}, column {}", name(), row_number(row), column + 1);
  return header(column).empty() ? place : fmt::format("{} ('{}')", place, header(column));
}

std::string Table::row_problem(std::size_t row) const {
  const std::size_t fields = grid_.fields(layout_.first_data_index + row);
  if (layout_.delimiter != ',' || fields <= most_fields_) return {};
  return fmt::format(
      "the row has {} cells but the header has {}; put quotes around a cell that holds a comma, or "
      "write decimal points",
      fields, most_fields_);
}

Respelling Table::respell(std::size_t row, std::size_t column) const {
  const std::string_view text = cell(row, column);
  if (std::string problem = row_problem(row); !problem.empty()) {
    return {std::string(text), std::move(problem)};
  }
  if (grid_.is_typed_number(layout_.first_data_index + row, column)) return {std::string(text), {}};
  return respell_number(text, rules_[column]);
}

Reading Table::number(std::size_t row, std::size_t column, const Unit& unit) const {
  if (std::string problem = row_problem(row); !problem.empty()) {
    return {.problem = std::move(problem)};
  }
  const std::string_view text = cell(row, column);
  if (text.empty()) return {};
  if (const std::optional<double> bare = read_bare_number(text, rules_[column])) {
    return {.value = unit.to_standard(*bare)};
  }
  const bool is_price = unit.kind == UnitKind::plain || unit.kind == UnitKind::time_price ||
                        unit.kind == UnitKind::energy_price;
  const std::string figure = is_price ? without_currency_sign(text) : "";
  Respelling plain = figure.empty() || figure == text ? respell(row, column)
                                                      : respell_number(figure, rules_[column]);
  if (!plain.problem.empty()) return {.problem = std::move(plain.problem)};
  Reading reading = read_quantity(plain.text, unit.kind);
  if (reading.has_unit) return reading;
  if (reading.value) return {.value = unit.to_standard(*reading.value)};
  if (!unit.name.empty()) {  // A fraction takes the column's unit.
    const Reading fraction = read_quantity(fmt::format("{} {}", plain.text, unit.name), unit.kind);
    if (fraction.value) return {.value = fraction.value};
  }
  if (unit.kind == UnitKind::time && read_clock(text, 1)) {
    const double first_part = unit.name == "h:mm" ? 60 : unit.name == "mm:ss" ? 1 : 0;
    if (const auto minutes = read_clock(text, first_part))
      return {.value = minutes, .has_unit = true};
    return {.problem = fmt::format("'{}' may be hours and minutes, or minutes and seconds", text),
            .hint = "write h:mm:ss, or give the column the unit [h:mm] or [mm:ss] with --column"};
  }
  if (!looks_like_date(text)) return reading;
  return {
      .problem = fmt::format("'{}' is a date", text),
      .hint = "a spreadsheet makes one of 8.5 or 3/8; format the cell as text, and type it again"};
}

std::vector<std::string> Table::rows_left_out() const {
  std::vector<std::string> remarks;
  remarks.reserve(layout_.left_out.size());
  for (const auto& [kind, rows] : layout_.left_out) {
    remarks.push_back(fmt::format("{} in {} left out", kind, rows.words()));
  }
  return remarks;
}

std::string Table::summary() const {
  std::string text =
      fmt::format("{}: {}; {}{}", name(), counted(row_count() + layout_.other_rows, "row"),
                  layout_.description, decimal_commas_ ? ", decimal commas" : "");
  if (layout_.header_row == 0) text += "; no header (see --header-row)";
  if (layout_.header_row > 1) text += fmt::format("; header in row {}", layout_.header_row);
  for (const std::string& remark : rows_left_out()) text += "; " + remark;
  return text;
}

}  // namespace cutatlas
