// Finds the row of headers below any titles and notes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "io/spreadsheet/cell_grid.h"
#include "io/spreadsheet/table_options.h"

namespace cutatlas {

constexpr std::size_t kHeaderSearchRows = 100;
constexpr std::size_t kHeaderSearchColumns = 256;

struct FoundHeader {
  std::size_t index = 0;             // Rows of the grid.
  std::size_t first_data_index = 0;  // 0 where the table has no header.
  std::vector<std::string> headers;  // With a second tier and a row of units folded in.
  std::size_t known = 0;             // How many of them are known names.
};

// Nothing if the row that the user chose is empty, or all are.
[[nodiscard]] std::optional<FoundHeader> find_header(const CellGrid& grid, char delimiter,
                                                     const TableOptions& options);

}  // namespace cutatlas
