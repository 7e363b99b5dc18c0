// The units of columns whose headers give none: from a column of units, or else by asking wherever
// the rest of the table is in inches.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "io/spreadsheet/columns.h"

namespace cutatlas {

// Sets `unit_column`. Throws InputError for bare figures that may well be inches.
void settle_units(const Table& table, std::vector<TableColumn>& columns, bool sizes_in_inches);

// What the `unit_column` of a column says for one row, if that settles it.
[[nodiscard]] std::optional<Unit> unit_of_row(const Table& table, std::size_t row,
                                              const TableColumn& column);

}  // namespace cutatlas
