// The one reader for tables: delimited text and workbooks, as people really save them.
// docs/tables-in.md describes what it takes.
#pragma once

#include <filesystem>
#include <functional>
#include <string>

#include "io/spreadsheet/table.h"

namespace cutatlas {

// The path "-" is standard input. Both throw InputError.
[[nodiscard]] Table read_table(const std::filesystem::path& path, const TableOptions& options = {});

// The bytes of a file, of either kind. `name` stands in messages.
[[nodiscard]] Table parse_table(std::string bytes, const std::string& name,
                                const TableOptions& options = {});

// The same table, some thousand rows at a time, so that memory does not grow with it. The file is
// read twice, and whatever makes it unreadable is thrown before the first visit. A pipe is read
// whole.
void read_table_in_pieces(const std::filesystem::path& path, const TableOptions& options,
                          const std::function<void(const Table&)>& visit);

}  // namespace cutatlas
