// Rows below the header that are no data. A sum of diameters under "Total" is not one more drill.
#pragma once

#include "io/spreadsheet/cell_grid.h"
#include "io/spreadsheet/table.h"

namespace cutatlas {

// Drops totals and statistics, a row that numbers the columns, and the header where it is repeated,
// and lists them in `layout.left_out`. Throws InputError for a second table with other headers.
void leave_out_other_rows(CellGrid& grid, TableLayout& layout);

}  // namespace cutatlas
