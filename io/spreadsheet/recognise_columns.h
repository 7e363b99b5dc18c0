// Settles the meanings of a table's headers, taken together.
#pragma once

#include <string>
#include <vector>

#include "io/spreadsheet/columns.h"

namespace cutatlas {

// As the constructor of `Columns` describes.
[[nodiscard]] std::vector<TableColumn> recognise_columns(const Table& table,
                                                         const std::vector<Field>& wanted,
                                                         const ColumnContext& context,
                                                         std::vector<std::string>& warnings);

}  // namespace cutatlas
