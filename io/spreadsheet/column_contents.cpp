#include "io/spreadsheet/column_contents.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "io/spreadsheet/tool_words.h"
#include "io/system/letters.h"
#include "io/units/drill_sizes.h"

namespace cutatlas {
namespace {

template <class Test>
bool first_cells_are(const Table& table, std::size_t column, const Test& test) {
  constexpr std::size_t kEnoughCells = 200;
  std::size_t filled = 0;
  for (std::size_t row = 0; row < table.row_count() && filled < kEnoughCells; ++row) {
    if (table.cell(row, column).empty()) continue;
    if (!test(table.cell(row, column))) return false;
    ++filled;
  }
  return filled > 0;
}

}  // namespace

std::string unit_in_cells(const Table& table, std::size_t column) {
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    if (table.cell(row, column).empty()) continue;
    const std::string text = table.respell(row, column).text;
    const std::size_t end = std::min(text.find_first_not_of("0123456789."), text.size());
    const std::string_view unit = trim_spaces(std::string_view(text).substr(end));
    return std::string(end > 0 && find_unit(unit) ? unit : "");
  }
  return {};
}

bool holds_only_words(const Table& table, std::size_t column) {
  bool filled = false;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::string_view cell = table.cell(row, column);
    if (cell.find_first_of("0123456789") != std::string_view::npos) return false;
    filled = filled || !cell.empty();
  }
  return filled;
}

bool numbers_the_rows(const Table& table, std::size_t column) {
  std::set<double> numbers;
  bool rises_by_one = true;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    if (table.cell(row, column).empty()) continue;
    const double number = read_bare_number(table.cell(row, column), {'.'}).value_or(0.5);
    if (number != std::floor(number)) return false;
    rises_by_one = rises_by_one && (numbers.empty() || number == *numbers.rbegin() + 1);
    if (!rises_by_one && number > 2 * static_cast<double>(table.row_count()) + 2) return false;
    numbers.insert(number);
  }
  return !numbers.empty() &&
         (*numbers.begin() <= 3 ? *numbers.rbegin() <= 2 * static_cast<double>(numbers.size()) + 2
                                : rises_by_one && numbers.size() > 2);
}

bool holds_tool_materials(const Table& table, std::size_t column) {
  return first_cells_are(table, column, is_tool_material);
}

bool holds_tool_kinds(const Table& table, std::size_t column) {
  return first_cells_are(table, column, [](std::string_view cell) {
    const ToolWords tool = tool_words(cell);
    return !tool.kinds.empty() && !tool.has_other_words;
  });
}

bool columns_differ(const Table& table, std::size_t first, const Unit& first_unit,
                    std::size_t second, const Unit& second_unit) {
  constexpr double kRoundingOfFigures = 0.01;
  const auto figure = [&](std::size_t row, std::size_t column, const Unit& unit) {
    const std::optional<double> value = table.number(row, column, unit).value;
    return value || unit.kind != UnitKind::length
               ? value
               : read_diameter(table.respell(row, column).text).value;
  };
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const std::optional<double> a = figure(row, first, first_unit);
    const std::optional<double> b = figure(row, second, second_unit);
    if (a && b && std::abs(*a - *b) > kRoundingOfFigures * std::abs(*a)) return true;
  }
  return false;
}

}  // namespace cutatlas
