#include "io/spreadsheet/other_rows.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/error.h"
#include "io/spreadsheet/find_header.h"
#include "io/spreadsheet/header_meaning.h"
#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

// How surely a row's first word makes it a summary. "Max" may be a man, and "Total station" a part.
enum class Label : std::uint8_t { none, extreme, possible, mean, sure };

Label label_of(std::string_view cell) {
  constexpr std::string_view kSure =
      "|total|totals|grand total|subtotal|sub total|sum|summe|gesamt|zwischensumme|итого|итог|"
      "всего|общий итог|сумма|Σ|∑|std dev|st dev|stdev|stddev|σ|standard deviation|"
      "std deviation|variance|std error|standard error|ско|дисперсия|стандартное отклонение|```|";
  constexpr std::string_view kShortForms = "|std|sd|cv|count|";
  constexpr std::string_view kMeans =
      "|average|averages|avg|mean|median|mittelwert|durchschnitt|среднее|средняя|среднее "
      "значение|медиана|";
  constexpr std::string_view kExtremes =
      "|min|max|minimum|maximum|range|lowest|highest|мин|макс|минимум|максимум|размах|";
  if (cell.size() > 60 || (cell[0] >= '0' && cell[0] <= '9')) return Label::none;
  const std::string words = fold_name(cell);
  const auto is_in = [](std::string_view list, const std::string& word) {
    return list.find("|" + word + "|") != std::string_view::npos;
  };
  if (is_in(kSure, words)) return Label::sure;
  if (is_in(kMeans, words)) return Label::mean;
  for (const std::string& word :
       {words.substr(0, words.find(' ')), words.substr(words.rfind(' ') + 1)}) {
    if (word == "итого" || word == "всего" || word == "subtotal") return Label::sure;
    if (is_in(kSure, word) || is_in(kMeans, word) || is_in(kShortForms, word))
      return Label::possible;
    if (is_in(kExtremes, word)) return Label::extreme;
  }
  return Label::none;
}

std::optional<double> figure_in(std::string_view cell) {
  return read_bare_number(cell, {cell.find(',') == std::string_view::npos ? '.' : ','});
}

// Of each column, over some rows.
class Statistics {
 public:
  void add(const CellGrid& grid, std::size_t row) {
    columns_.resize(std::max(columns_.size(), grid.width(row)));
    ++rows_;
    for (std::size_t i = 0; i < grid.width(row); ++i) {
      if (const std::optional<double> value = figure_in(grid.cell(row, i))) {
        Column& c = columns_[i];
        c = {c.count + 1, c.sum + *value, std::min(c.least, *value), std::max(c.most, *value)};
      }
    }
  }

  [[nodiscard]] std::size_t rows() const { return rows_; }

  // Every figure of the row is its column's sum or mean, or with `extremes` instead its least or
  // greatest.
  [[nodiscard]] bool explain(const CellGrid& grid, std::size_t row, bool extremes) const {
    bool any = false;
    for (std::size_t i = 0; i < grid.width(row); ++i) {
      const std::optional<double> value = figure_in(grid.cell(row, i));
      if (!value) continue;
      if (i >= columns_.size()) return false;
      const Column& c = columns_[i];
      const auto is = [&](double x) { return std::abs(*value - x) <= 0.01 * x; };
      const bool extreme = *value == c.least || *value == c.most || is(c.most - c.least);
      if (extremes ? !extreme : !is(c.sum) && !is(c.sum / std::max(c.count, 1.0))) return false;
      any = any || extremes || c.least < c.most || is(c.sum);
    }
    return any;
  }

 private:
  struct Column {
    double count = 0, sum = 0, least = HUGE_VAL, most = 0;
  };
  std::vector<Column> columns_;
  std::size_t rows_ = 0;
};

class RowSorter {
 public:
  RowSorter(const CellGrid& grid, TableLayout& layout)
      : grid_(grid), layout_(layout), counted_(layout.first_data_index) {}

  std::vector<std::size_t> other_rows() {
    bool numbers_due = layout_.first_data_index > 0;
    for (std::size_t row = layout_.first_data_index; row < grid_.rows(); ++row) {
      const char* kind = numbers_due && numbers_columns(row) ? "column numbers"
                         : repeats_header(row)               ? "headers"
                         : is_summary(row)                   ? "totals"
                                                             : nullptr;
      numbers_due = kind != nullptr;
      follows_totals_ = kind != nullptr && std::string_view(kind) == "totals";
      if (kind == nullptr) continue;
      rows_.push_back(row);
      layout_.left_out[kind].add(grid_.row_number(row));
    }
    return rows_;
  }

 private:
  // "1 2 3 4" under the header, as on printed forms. A narrow table may begin so by chance.
  [[nodiscard]] bool numbers_columns(std::size_t row) const {
    if (row + 1 == grid_.rows()) return false;
    std::size_t count = 0;
    bool stands_out = false;
    for (std::size_t column = 0; column < grid_.width(row); ++column) {
      std::string cell(grid_.cell(row, column));
      std::erase_if(cell, [](char c) { return c == '(' || c == ')'; });
      if (cell.empty() && count == 0) continue;
      if (cell != std::to_string(++count)) return false;
      if (count == 1 && column < layout_.headers.size()) {
        const std::optional<Sense> first = meaning_of(layout_.headers[column]).sense;
        if (first && first->field.name == "machinability") return false;
      }
      const std::optional<double> below = figure_in(grid_.cell(row + 1, column));
      const double ratio = below.value_or(0) / static_cast<double>(count);
      stands_out = stands_out || (count == 1 && ratio == 1) ||
                   (!below && !grid_.cell(row + 1, column).empty()) ||
                   (count > 2 && (ratio > 10 || ratio < 0.1));
    }
    return count > 3 || (count > 1 && stands_out);
  }

  // As where a second page was printed, or a second file appended.
  [[nodiscard]] bool repeats_header(std::size_t row) const {
    const std::size_t width = std::min(grid_.width(row), kHeaderSearchColumns);
    bool same = width == layout_.header_cells.size();
    for (std::size_t column = 0; column < width; ++column) {
      const std::string_view cell = grid_.cell(row, column);
      same = same && cell == layout_.header_cells[column];
      if (!same && !cell.empty() && (cell[0] == '#' || (cell[0] >= '0' && cell[0] <= '9')))
        return false;
    }
    if (same) return width > 1 || layout_.header_cells[0].size() > 1;  // "D" is a drill too.
    std::size_t known = 0;
    bool alike = true;
    for (std::size_t column = 0; column < width; ++column) {
      const HeaderMeaning here = meaning_of(grid_.cell(row, column));
      if (!here.sense || here.sense->field.is_text ||
          (here.sense->firmness < Firmness::word && here.unit_text.empty())) {
        continue;
      }
      const HeaderMeaning above =
          meaning_of(column < layout_.headers.size() ? layout_.headers[column] : "");
      ++known;
      alike = alike && above.sense && above.sense->field.name == here.sense->field.name &&
              above.unit.factor == here.unit.factor;
    }
    const bool has_rows = row + 1 < grid_.rows() && !layout_.header_cells.empty();
    if (known == 0 || alike || !has_rows || (known == 1 && width < layout_.header_cells.size()))
      return known > 0 && alike;
    throw InputError(
        fmt::format("{}: row {} begins a second table, with other headers or units", layout_.name,
                    grid_.row_number(row)),
        "give each table its own file or sheet, or choose the second with --header-row");
  }

  bool is_summary(std::size_t row) {
    std::size_t column = 0;
    while (grid_.cell(row, column).empty()) ++column;
    if (row == layout_.first_data_index && layout_.first_data_index > 0) return false;
    const Label label = label_of(grid_.cell(row, column));
    const bool named = layout_.options.names_rows;
    if (label == Label::sure || (label == Label::mean && !named)) return true;
    // The last row may lack a label, where the others have their names.
    const bool nameless = row + 1 == grid_.rows() && row > 0 && column > 0 &&
                          figure_in(grid_.cell(row, column)) &&
                          !grid_.cell(row - 1, column - 1).empty();
    if (named ? label != Label::mean : label == Label::none && !nameless) return false;
    count_to(row);
    const bool labelled = label == Label::possible || label == Label::extreme;
    return (labelled && follows_totals_) ||
           (all_.rows() >= (labelled ? 2 : 3) &&
            all_.explain(grid_, row, label == Label::extreme)) ||
           (label == Label::possible && group_.explain(grid_, row, false));
  }

  // Only as far as is needed, since most tables have no such row.
  void count_to(std::size_t row) {
    for (; counted_ < row; ++counted_) {
      if (std::binary_search(rows_.begin(), rows_.end(), counted_)) {
        group_ = {};
        continue;
      }
      all_.add(grid_, counted_);
      group_.add(grid_, counted_);
    }
  }

  const CellGrid& grid_;
  TableLayout& layout_;
  std::vector<std::size_t> rows_;
  Statistics all_, group_;  // The second since the last row that was left out.
  std::size_t counted_;
  bool follows_totals_ = false;
};

}  // namespace

void leave_out_other_rows(CellGrid& grid, TableLayout& layout) {
  grid.drop_rows(RowSorter(grid, layout).other_rows());
}

}  // namespace cutatlas
