// Splits text into cells, as RFC 4180 does but with any delimiter and line end.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "io/spreadsheet/cell_grid.h"

namespace cutatlas {

// A delimiter of 0 gives one column. Throws InputError, naming `name`, for a quote that is never
// closed and for too many columns.
[[nodiscard]] CellGrid split_text(std::string_view text, char delimiter, std::string_view name,
                                  std::size_t line = 1);

// The same for a part of a file that starts on `line`. Leaves in `text` a row that goes on in the
// next part, and in `line` where that row starts.
[[nodiscard]] CellGrid split_part(std::string& text, std::size_t& line, char delimiter,
                                  std::string_view name);

// The first `rows` rows, or as many as can be split, to judge a delimiter by.
[[nodiscard]] CellGrid sample_text(std::string_view text, char delimiter, std::size_t rows);

}  // namespace cutatlas
