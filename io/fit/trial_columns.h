// What the recognised columns of a table of tests amount to.
#pragma once

#include <vector>

#include "io/spreadsheet/columns.h"

namespace cutatlas {

// The column of the tool life, or of the age of a wear reading; null if there is none.
[[nodiscard]] const TableColumn* life_column(const Columns& columns);

[[nodiscard]] std::vector<const TableColumn*> response_columns(const Columns& columns);

}  // namespace cutatlas
