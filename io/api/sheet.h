// From a part's operations to its process sheet.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "io/lookup/answer_queries.h"
#include "io/spreadsheet/table_options.h"
#include "io/system/output_target.h"

namespace cutatlas {

enum class SheetFormat : std::uint8_t { csv, workbook, web_page };

struct SheetRequest {
  std::filesystem::path operations;  // A table, "-" for standard input, or a built-in example.
  TableOptions table;
  std::vector<std::string> jobs, overrides;
  Choice choice;  // For rows that give none.
  OutputTarget output;
  SheetFormat format = SheetFormat::csv;
  UnitSystem units = UnitSystem::metric;
  CsvDialect dialect = CsvDialect::comma;
};

// Tells `on_reading` how the columns were read, before any row is answered. A bad row is only
// counted. Throws InputError for a table, job or machine that spoils all rows.
LookupSummary make_sheet(const SheetRequest& request,
                         const std::function<void(const Columns&)>& on_reading);

}  // namespace cutatlas
