// The one reader for tables: delimited text and workbooks, as people really save them.
// docs/tables-in.md describes what it takes.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "io/spreadsheet/table.h"

namespace cutatlas {

// Whatever is left at its default is found out from the file.
struct TableOptions {
  std::string encoding;
  char delimiter = 0;
  char decimal_mark = 0;
  std::size_t header_row = 0;        // As an editor or a spreadsheet numbers it.
  std::string sheet;                 // A name, or a number from 1.
  std::vector<std::string> columns;  // "HEADER=NAME [UNIT]" or "HEADER=ignore"; see `Columns`.
};

// The path "-" is standard input. Both throw InputError.
[[nodiscard]] Table read_table(const std::filesystem::path& path, const TableOptions& options = {});

// The bytes of a file, of either kind. `name` stands in messages.
[[nodiscard]] Table parse_table(std::string bytes, const std::string& name,
                                const TableOptions& options = {});

}  // namespace cutatlas
