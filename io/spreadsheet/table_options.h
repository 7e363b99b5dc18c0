// What a user may say about a table. Whatever is left at its default is found out from the file.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace cutatlas {

struct TableOptions {
  std::string encoding;
  char delimiter = 0;
  char decimal_mark = 0;
  std::optional<std::size_t> header_row;  // As an editor or a spreadsheet numbers it; 0 for none.
  std::string sheet;                      // A name, or a number from 1.
  std::vector<std::string> columns;       // "HEADER=NAME [UNIT]" or "HEADER=ignore"; see `Columns`.
  int flutes = 0;                         // For a feed that is given per tooth.
  bool names_rows = false;                // The first column is names, such as "min" and "average".
};

}  // namespace cutatlas
