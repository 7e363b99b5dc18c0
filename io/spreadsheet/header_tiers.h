// A header of more than one row: groups over names, and units above or below them.
#pragma once

#include <cstddef>

#include "io/spreadsheet/find_header.h"

namespace cutatlas {

// One header for each column, from the row `index` of the grid and those that belong with it.
[[nodiscard]] FoundHeader join_tiers(const CellGrid& grid, std::size_t index);

}  // namespace cutatlas
