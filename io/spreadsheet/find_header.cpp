#include "io/spreadsheet/find_header.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "io/spreadsheet/cell_shape.h"
#include "io/spreadsheet/header_meaning.h"
#include "io/spreadsheet/header_tiers.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

struct RowProfile {
  std::size_t filled = 0, known = 0, numbers = 0;
  std::size_t weak = 0;  // Known cells that could as well be data: the drill "D", the word "drill".
};

// The cell is like the one above it, or stands between a full row and another letter drill.
bool continues_column(const CellGrid& grid, std::size_t row, std::size_t column) {
  if (row == 0) return false;
  const std::string_view cell = grid.cell(row, column);
  const std::string_view above = grid.cell(row - 1, column);
  const std::string_view below = row + 1 < grid.rows() ? grid.cell(row + 1, column) : "";
  if (!is_lone_letter(cell)) return cell == below;
  return is_lone_letter(above) || (is_lone_letter(below) && !above.empty() && grid.width(row) > 1 &&
                                   grid.width(row - 1) >= grid.width(row));
}

RowProfile profile_row(const CellGrid& grid, std::size_t row, const TableOptions& options) {
  RowProfile profile;
  for (std::size_t column = 0; column < std::min(grid.width(row), kHeaderSearchColumns); ++column) {
    const std::string_view cell = grid.cell(row, column);
    if (cell.empty()) continue;
    ++profile.filled;
    if (is_figure(cell)) {
      ++profile.numbers;
      continue;
    }
    const auto names_it = [&](const std::string& choice) {
      return choice.starts_with(cell) && choice.substr(cell.size()).starts_with('=');
    };
    const bool chosen = std::any_of(options.columns.begin(), options.columns.end(), names_it);
    const std::optional<Firmness> firmness = chosen ? Firmness::chosen : header_firmness(cell);
    if (!firmness) continue;
    const bool weak = is_lone_letter(cell) || firmness == Firmness::loose;
    if (weak && continues_column(grid, row, column)) continue;
    ++profile.known;
    profile.weak += weak ? 1 : 0;
  }
  if (profile.numbers > 0 && profile.known == profile.weak && row > 0) profile.known = 0;
  return profile;
}

// A note above the table may hold a known word too ("Material: steel"), but fewer than the header.
std::optional<std::size_t> row_of_known_names(const CellGrid& grid, std::size_t rows,
                                              const TableOptions& options) {
  std::optional<std::size_t> best;
  RowProfile best_profile;
  bool numbers_since = false;
  for (std::size_t row = 0; row < rows; ++row) {
    const RowProfile profile = profile_row(grid, row, options);
    const bool set_apart = best && grid.row_number(*best + 1) > grid.row_number(*best) + 1;
    const bool wins_tie = profile.known > profile.weak && !numbers_since &&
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

// It has figures, and no word or blank over a column of figures.
bool is_row_of_data(const CellGrid& grid, std::size_t row) {
  const std::size_t next = std::min(row + 1, grid.rows() - 1);
  bool has_size = false;
  for (std::size_t column = 0; column < std::min(grid.width(next), kHeaderSearchColumns);
       ++column) {
    const std::string_view cell = grid.cell(row, column);
    const std::string_view below = grid.cell(next, column);
    const bool is_size = is_figure(cell) || (is_lone_letter(cell) && !header_firmness(cell) &&
                                             (is_lone_letter(below) || grid.width(row) == 1));
    if (!is_size && is_figure(below)) return false;
    has_size = has_size || is_size;
  }
  return has_size;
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

FoundHeader no_header(const CellGrid& grid) {
  FoundHeader found;
  for (std::size_t row = 0; row < std::min(grid.rows(), kHeaderSearchRows); ++row) {
    while (found.headers.size() < grid.width(row)) {
      found.headers.push_back(fmt::format("column {}", found.headers.size() + 1));
    }
  }
  return found;
}

}  // namespace

std::optional<FoundHeader> find_header(const CellGrid& grid, char delimiter,
                                       const TableOptions& options) {
  if (grid.rows() == 0) return std::nullopt;
  if (options.header_row == 0U) return no_header(grid);
  std::size_t index = 0;
  if (!options.header_row) {
    const std::size_t rows = std::min(grid.rows(), kHeaderSearchRows);
    const std::optional<std::size_t> known = row_of_known_names(grid, rows, options);
    index = known.value_or(first_full_row(grid, rows));
    if (!known && is_row_of_data(grid, index)) return no_header(grid);
  } else {
    while (index < grid.rows() && grid.row_number(index) != options.header_row) ++index;
    if (index == grid.rows()) return std::nullopt;
  }
  FoundHeader found = join_tiers(grid, index);
  if (delimiter == ',') rejoin_units(found.headers);
  for (std::size_t i = 0; i < std::min(found.headers.size(), kHeaderSearchColumns); ++i) {
    found.known += header_firmness(found.headers[i]) ? 1 : 0;
  }
  return found;
}

}  // namespace cutatlas
