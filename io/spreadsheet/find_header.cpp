#include "io/spreadsheet/find_header.h"

#include <algorithm>
#include <array>
#include <map>

#include "io/spreadsheet/decimal_mark.h"
#include "io/spreadsheet/header_meaning.h"
#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr std::size_t kHeaderSearchColumns = 128;

struct RowProfile {
  std::size_t filled = 0, known = 0, numbers = 0;
  std::size_t letters = 0;  // Known cells that could as well be drill sizes: "D", "F".
};

RowProfile profile_row(const CellGrid& grid, std::size_t row) {
  RowProfile profile;
  for (std::size_t column = 0; column < std::min(grid.width(row), kHeaderSearchColumns); ++column) {
    const std::string_view cell = grid.cell(row, column);
    if (cell.empty()) continue;
    ++profile.filled;
    if (looks_like_number(cell)) {
      ++profile.numbers;
    } else if (!meaning_of(cell).senses.empty()) {
      ++profile.known;
      profile.letters += cell.size() == 1 ? 1 : 0;
    }
  }
  return profile;
}

// A note above the table may hold a known word too ("Material: steel"), but fewer than the header.
std::optional<std::size_t> row_of_known_names(const CellGrid& grid, std::size_t rows) {
  std::optional<std::size_t> best;
  RowProfile best_profile;
  bool numbers_since = false;
  for (std::size_t row = 0; row < rows; ++row) {
    const RowProfile profile = profile_row(grid, row);
    const bool set_apart = best && grid.row_number(*best + 1) > grid.row_number(*best) + 1;
    const bool wins_tie = profile.known > profile.letters && !numbers_since &&
                          (profile.filled > best_profile.filled ||
                           (set_apart && profile.filled == best_profile.filled));
    if (profile.known > profile.numbers &&
        (profile.known > best_profile.known || (profile.known == best_profile.known && wins_tie))) {
      best = row;
      best_profile = profile;
      numbers_since = false;
    } else {
      numbers_since = numbers_since || profile.numbers > 0;
    }
  }
  return best;
}

// Titles are narrower than the table below them.
std::size_t first_full_row(const CellGrid& grid, std::size_t rows) {
  std::map<std::size_t, std::size_t> counts;
  for (std::size_t row = 0; row < rows; ++row) ++counts[grid.width(row)];
  std::size_t usual = 0;
  std::size_t most = 0;
  for (const auto& [width, count] : counts) {
    if (count >= most) usual = width;
    most = std::max(most, count);
  }
  std::size_t row = 0;
  while (grid.width(row) < usual) ++row;
  return row;
}

std::string_view without_brackets(std::string_view text) {
  const bool bracketed = (text.starts_with('[') && text.ends_with(']')) ||
                         (text.starts_with('(') && text.ends_with(')'));
  return bracketed ? text.substr(1, text.size() - 2) : text;
}

bool is_dash(std::string_view cell) { return cell == "-" || cell == "–" || cell == "—"; }

// It has only units and dashes; or no number, and a unit that fits its header. One odd cell, such
// as "pcs", must not make a column of inches pass for millimetres.
bool is_row_of_units(const CellGrid& grid, std::size_t row) {
  bool sure = false;  // "N" alone is a drill.
  bool odd = false;
  std::size_t dashes = 0;
  std::size_t filled = 0;
  bool fits = false;
  for (std::size_t column = 0; column < std::min(grid.width(row), kHeaderSearchColumns); ++column) {
    const std::string_view typed = grid.cell(row, column);
    const std::string_view cell = without_brackets(typed);
    if (cell.empty()) continue;
    ++filled;
    if (is_dash(cell)) {
      ++dashes;
    } else if (!find_unit(cell)) {
      if (looks_like_number(typed)) return false;
      odd = true;
    } else if (typed.size() > 1) {
      const std::optional<Sense> sense =
          settle_meaning(meaning_of(grid.cell(row - 1, column)).senses, std::string(cell)).sense;
      sure = true;
      fits = fits || (sense && !sense->field.is_text);
    }
  }
  return odd ? fits : sure || dashes == filled;
}

// In `D, mm,k` the first comma belongs to the header.
void rejoin_units(std::vector<std::string>& headers) {
  for (std::size_t column = 1; column < std::min(headers.size(), kHeaderSearchColumns); ++column) {
    const std::string& unit = headers[column];
    const HeaderMeaning before = meaning_of(headers[column - 1]);
    if (unit.size() < 2 || !find_unit(unit) || !before.unit_text.empty()) continue;
    const HeaderMeaning joined = settle_meaning(before.senses, unit);
    if (!joined.sense || joined.sense->field.is_text) continue;
    if (before.sense && before.sense->field.name != joined.sense->field.name) continue;
    headers[column - 1] += ", " + unit;
    headers.erase(headers.begin() + static_cast<std::ptrdiff_t>(column));
  }
}

bool is_footer(const CellGrid& grid, std::size_t row) {
  constexpr auto kWords = std::to_array<std::string_view>(
      {"total", "totals", "grand total", "sum", "summe", "итого", "всего", "сумма", "average",
       "avg", "mean", "median", "std dev", "stdev", "standard deviation", "mittelwert", "среднее",
       "среднее значение", "```"});
  std::size_t column = 0;
  while (grid.cell(row, column).empty()) ++column;
  return std::find(kWords.begin(), kWords.end(), fold_name(grid.cell(row, column))) != kWords.end();
}

}  // namespace

std::size_t end_of_data(const CellGrid& grid, std::size_t first_data_index) {
  std::size_t end = grid.rows();
  while (end > first_data_index + 1 && is_footer(grid, end - 1)) --end;
  return end;
}

std::optional<FoundHeader> find_header(const CellGrid& grid, char delimiter,
                                       std::size_t row_number) {
  if (grid.rows() == 0) return std::nullopt;
  std::size_t index = 0;
  if (row_number == 0) {
    const std::size_t rows = std::min(grid.rows(), kHeaderSearchRows);
    index = row_of_known_names(grid, rows).value_or(first_full_row(grid, rows));
  } else {
    while (index < grid.rows() && grid.row_number(index) != row_number) ++index;
    if (index == grid.rows()) return std::nullopt;
  }

  FoundHeader found{index, index + 1};
  const bool units_below = index + 1 < grid.rows() && is_row_of_units(grid, index + 1);
  found.first_data_index += units_below ? 1 : 0;
  for (std::size_t column = 0; column < grid.fields(index); ++column) {
    std::string header = replace_all(std::string(grid.cell(index, column)), "\n", " ");
    const std::string_view unit = units_below ? without_brackets(grid.cell(index + 1, column)) : "";
    if (!unit.empty() && !is_dash(unit)) header.append(" [").append(unit).append("]");
    found.headers.push_back(std::move(header));
  }
  if (delimiter == ',') rejoin_units(found.headers);
  for (std::size_t i = 0; i < std::min(found.headers.size(), kHeaderSearchColumns); ++i) {
    found.known += meaning_of(found.headers[i]).senses.empty() ? 0 : 1;
  }
  return found;
}

}  // namespace cutatlas
