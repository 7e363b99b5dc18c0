#include "io/spreadsheet/header_tiers.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "io/spreadsheet/cell_shape.h"
#include "io/spreadsheet/header_meaning.h"
#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

using Tier = std::vector<std::string>;

Tier tier_of(const CellGrid& grid, std::size_t row) {
  Tier tier;
  for (std::size_t column = 0; column < grid.fields(row); ++column) {
    tier.push_back(replace_all(std::string(grid.cell(row, column)), "\n", " "));
  }
  return tier;
}

std::string_view cell_of(const Tier& tier, std::size_t column) {
  return column < tier.size() ? std::string_view(tier[column]) : "";
}

std::string_view without_brackets(std::string_view text) {
  const bool bracketed = (text.starts_with('[') && text.ends_with(']')) ||
                         (text.starts_with('(') && text.ends_with(')'));
  return bracketed ? text.substr(1, text.size() - 2) : text;
}

// It says that a column has no unit. Nor is money converted.
bool is_dash(std::string_view cell) {
  return cell == "-" || cell == "–" || cell == "—" ||
         (!cell.empty() && without_currency_sign(cell).empty());
}

bool unit_fits(std::string_view header, std::string_view unit) {
  const HeaderMeaning own = meaning_of(header);
  const std::optional<Sense> sense = settle_meaning(own.senses, std::string(unit)).sense;
  return !unit.empty() && own.unit_text.empty() && sense && !sense->field.is_text;
}

// It has only units and dashes; or no number, and a unit that fits its header. One odd cell, such
// as "pcs", must not make a column of inches pass for millimetres.
bool is_row_of_units(const Tier& row, const Tier& headers) {
  bool sure = false;  // "N" alone is a drill.
  bool odd = false;
  bool fits = false;
  std::size_t dashes = 0;
  std::size_t filled = 0;
  for (std::size_t column = 0; column < std::min(row.size(), kHeaderSearchColumns); ++column) {
    const std::string_view cell = without_brackets(row[column]);
    if (cell.empty() || (cell == cell_of(headers, column) && row.size() > 1)) continue;
    ++filled;
    const bool fitting = unit_fits(cell_of(headers, column), cell);
    if (is_dash(cell)) {
      ++dashes;
    } else if (!find_unit(cell) && !fitting) {
      if (is_figure(row[column])) return false;
      odd = true;
    } else if (row[column].size() > 1 || cell == "\"" || cell == "%") {
      sure = true;
      fits = fits || fitting;
    }
  }
  return odd ? fits : sure || (filled > 0 && dashes == filled);
}

// A unit under a blank belongs to the header on its left, which spans it.
void add_units(Tier& headers, const Tier& units) {
  headers.resize(std::max(headers.size(), units.size()));
  std::string spanning;
  for (std::size_t column = 0; column < units.size(); ++column) {
    std::string& header = headers[column];
    const std::string_view unit = without_brackets(units[column]);
    if (!header.empty()) spanning = header;
    if (unit.empty() || is_dash(unit) || unit == header) continue;
    const std::optional<Unit> own = find_unit(meaning_of(header).unit_text);
    if (own && own->name == find_unit(unit).value_or(Unit{}).name) continue;
    if (header.empty() && unit_fits(spanning, unit)) header = spanning;
    header = header.empty() ? std::string(unit) : fmt::format("{} [{}]", header, unit);
  }
}

// The row above, if all that it holds is a unit for each of some headers, and perhaps a label.
Tier units_above(Tier row, const Tier& headers) {
  std::size_t odd = 0;
  for (std::size_t column = 0; column < row.size(); ++column) {
    const std::string_view unit = without_brackets(row[column]);
    if (column < kHeaderSearchColumns && unit_fits(cell_of(headers, column), unit)) continue;
    odd += column == 0 || unit.empty() || is_dash(unit) || find_unit(unit) ? 0 : 1;
    row[column].clear();
  }
  return odd > 1 ? Tier{} : row;
}

// Neither has a figure, and one names what the other leaves blank or has in common with it.
bool are_tiers(const Tier& top, const Tier& bottom, bool top_is_header) {
  const Tier& header = top_is_header ? top : bottom;
  const Tier& other = top_is_header ? bottom : top;
  const std::size_t width = std::min(std::max(top.size(), bottom.size()), kHeaderSearchColumns);
  bool has_gap = false;
  bool adds = false;
  for (std::size_t column = 0; column < width; ++column) {
    const std::string_view own = cell_of(header, column);
    const std::string_view cell = cell_of(other, column);
    if (is_figure(cell)) return false;
    const bool shared = own.empty() || own == cell;
    const bool named = !cell.empty() && own != cell && header_firmness(cell).has_value();
    if (top_is_header) {
      has_gap = has_gap || (shared && !cell.empty());
      adds = adds || (named && (own.empty() || !is_lone_letter(cell)));
    } else {
      has_gap = true;
      adds = adds || (shared && !cell.empty() && (named || column > 0 || own == cell)) ||
             (column > 0 && unit_fits(own, split_header(cell).unit));
    }
  }
  return has_gap && adds;
}

// "Part" over "Diameter" is a part's diameter; "Size, in" over "Diameter" gives it its unit.
std::string header_under(const std::string& group, const std::string& name) {
  if (group.empty() || group == name) return name;
  if (const std::string_view unit = without_brackets(name);
      unit_fits(group, unit) && name.size() > 1) {
    return fmt::format("{} [{}]", group, unit);
  }
  const auto [words, unit] = split_header(group);
  std::string header = words + " " + name;
  if (!header_firmness(header) && header_firmness(name)) header = name;
  return unit_fits(header, unit) ? fmt::format("{} [{}]", header, unit) : header;
}

Tier joined_tiers(const Tier& top, const Tier& bottom) {
  Tier headers;
  std::string group;
  for (std::size_t column = 0; column < std::max(top.size(), bottom.size()); ++column) {
    const std::string above(cell_of(top, column));
    const std::string name(cell_of(bottom, column));
    if (!above.empty()) group = above;
    const bool whole = name.empty() || name == above || column >= kHeaderSearchColumns;
    headers.push_back(whole ? above : header_under(group, name));
    if (whole) group.clear();
  }
  return headers;
}

}  // namespace

FoundHeader join_tiers(const CellGrid& grid, std::size_t index) {
  FoundHeader found{index, index + 1, tier_of(grid, index)};
  const auto next_tier = [&] {
    return found.first_data_index < grid.rows() ? tier_of(grid, found.first_data_index) : Tier{};
  };
  const bool touches = index > 0 && grid.row_number(index - 1) + 1 == grid.row_number(index);
  const Tier above = touches ? tier_of(grid, index - 1) : Tier{};
  const Tier units = units_above(above, found.headers);
  if (std::any_of(units.begin(), units.end(), [](const std::string& u) { return !u.empty(); })) {
    add_units(found.headers, units);
  } else if (are_tiers(above, found.headers, false)) {
    found.headers = joined_tiers(above, found.headers);
  }
  if (are_tiers(found.headers, next_tier(), true)) {
    found.headers = joined_tiers(found.headers, next_tier());
    ++found.first_data_index;
  }
  if (is_row_of_units(next_tier(), found.headers)) {
    add_units(found.headers, next_tier());
    ++found.first_data_index;
  }
  return found;
}

}  // namespace cutatlas
