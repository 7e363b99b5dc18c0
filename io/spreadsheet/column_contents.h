// What the cells of a column say about its meaning.
#pragma once

#include <cstddef>
#include <string>

#include "io/spreadsheet/table.h"

namespace cutatlas {

// The unit in the column's first cell that is not blank, or "".
[[nodiscard]] std::string unit_in_cells(const Table& table, std::size_t column);

// It is not blank, and yet no cell has a digit.
[[nodiscard]] bool holds_only_words(const Table& table, std::size_t column);

// 1, 2, 3 and so on, in any order, with repeats or a few gaps; or any run that rises by one.
[[nodiscard]] bool numbers_the_rows(const Table& table, std::size_t column);

// Every cell that is not blank, of the first few, is a tool's material; or is a kind of tool.
[[nodiscard]] bool holds_tool_materials(const Table& table, std::size_t column);
[[nodiscard]] bool holds_tool_kinds(const Table& table, std::size_t column);

// In some row both cells are figures, and they differ.
[[nodiscard]] bool columns_differ(const Table& table, std::size_t first, const Unit& first_unit,
                                  std::size_t second, const Unit& second_unit);

}  // namespace cutatlas
