// The grid's optima in the formats that shop systems take. docs/guide/export.md describes each.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/export/export_grid.h"
#include "io/format/csv_writer.h"
#include "io/format/output_units.h"
#include "io/system/output_file.h"

namespace cutatlas {

struct ExportOptions {
  OutputTarget target;
  UnitSystem units = UnitSystem::metric;
  CsvDialect dialect = CsvDialect::comma;
  std::string tool_material;  // For a CAM library's label; empty to take the job's.
  int program_number = 8100;  // Of Macro B.
};

struct ExportReport {
  LookupTally tally;
  std::string contents;  // Beside the regimes, such as "12 tools". May be empty.
  std::vector<std::string> warnings;
};

struct ExportFormat {
  std::string_view name;
  ExportReport (*write)(const ExportGrid&, const ExportOptions&);
  std::size_t most_points = kMostStreamedPoints;
  bool (*holds_tool)(std::string_view kind) = nullptr;  // Only for a library of tools.
  bool holds_passes = false;
  bool metric_only = false;
};

// To add a format, write its function in a file of its own, and list it in export.cpp.
[[nodiscard]] std::span<const ExportFormat> export_formats();

// Throws InputError, before any work, if the format has no place or no room for the grid.
ExportReport write_export(const ExportFormat& format, const ExportGrid& grid,
                          const ExportOptions& options);

ExportReport export_csv(const ExportGrid& grid, const ExportOptions& options);
ExportReport export_sqlite(const ExportGrid& grid, const ExportOptions& options);
ExportReport export_linuxcnc(const ExportGrid& grid, const ExportOptions& options);
ExportReport export_macro_b(const ExportGrid& grid, const ExportOptions& options);
ExportReport export_fusion(const ExportGrid& grid, const ExportOptions& options);
ExportReport export_freecad(const ExportGrid& grid, const ExportOptions& options);
ExportReport export_mtconnect(const ExportGrid& grid, const ExportOptions& options);

}  // namespace cutatlas
