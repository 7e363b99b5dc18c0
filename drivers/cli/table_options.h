// The options of every command that reads a table.
#pragma once

#include <vector>

#include "drivers/cli/command.h"
#include "io/spreadsheet/columns.h"
#include "io/spreadsheet/read_table.h"

namespace cutatlas {

// `options`, then --column, --sheet, --header-row, --delimiter, --decimal-mark and --encoding.
[[nodiscard]] std::vector<Option> with_table_options(std::vector<Option> options);

[[nodiscard]] TableOptions table_options_of(const Arguments& arguments);

// Says on standard error how the table was read.
void state_reading(const Columns& columns);

}  // namespace cutatlas
