// Finds the row of headers below any titles and notes, and the totals below the data.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/spreadsheet/cell_grid.h"

namespace cutatlas {

constexpr std::size_t kHeaderSearchRows = 100;

struct FoundHeader {
  std::size_t index = 0;  // Rows of the grid.
  std::size_t first_data_index = 0;
  std::vector<std::string> headers;  // With a row of units below them folded in.
  std::size_t known = 0;             // How many of them are known names.
};

// `row_number` is the user's choice, or 0. Nothing if there is no such row, or none at all.
[[nodiscard]] std::optional<FoundHeader> find_header(const CellGrid& grid, char delimiter,
                                                     std::size_t row_number);

// The row after the last one of data. A sum of diameters under "Total" is not one more drill.
[[nodiscard]] std::size_t end_of_data(const CellGrid& grid, std::size_t first_data_index);

}  // namespace cutatlas
