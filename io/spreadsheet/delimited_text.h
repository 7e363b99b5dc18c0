// Splits text into cells, as RFC 4180 does but with any delimiter and line end.
#pragma once

#include <cstddef>
#include <string_view>

#include "io/spreadsheet/cell_grid.h"

namespace cutatlas {

// A delimiter of 0 gives one column. Throws InputError, naming `name`, for a quote that is never
// closed and for too many columns.
[[nodiscard]] CellGrid split_text(std::string_view text, char delimiter, std::string_view name);

// The first `rows` rows, or as many as can be split, to judge a delimiter by.
[[nodiscard]] CellGrid sample_text(std::string_view text, char delimiter, std::size_t rows);

}  // namespace cutatlas
