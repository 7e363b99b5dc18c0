// The cells of a file, before any row is taken for a header.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "io/spreadsheet/cell_grid.h"
#include "io/spreadsheet/table_options.h"

namespace cutatlas {

struct TableSource {
  std::string description;  // As in `TableLayout`.
  char delimiter = 0;
  std::function<void(const GridSink&)> read;
};

// All throw InputError, naming `name`. These two give one grid, once.
[[nodiscard]] TableSource text_source(std::string bytes, const std::string& name,
                                      const TableOptions& options);
[[nodiscard]] TableSource workbook_source(std::string_view bytes, const std::string& name,
                                          const TableOptions& options);

// These give many, as often as they are asked. Nothing for text that can only be decoded whole.
[[nodiscard]] std::optional<TableSource> text_source_in_pieces(const std::filesystem::path& path,
                                                               const TableOptions& options);
[[nodiscard]] TableSource workbook_source_in_pieces(const std::filesystem::path& path,
                                                    const TableOptions& options);

}  // namespace cutatlas
