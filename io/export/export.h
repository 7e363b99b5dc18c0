// The grid's optima in the formats that shop systems take. docs/guide/shop.md describes each.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "engine/lookup/lookup.h"
#include "io/format/csv_writer.h"
#include "io/format/output_units.h"
#include "io/system/output_file.h"

namespace cutatlas {

// A job does not say what its drills are made of, and CAM libraries want to know.
enum class ToolMaterial : std::uint8_t { hss, carbide };

struct ExportOptions {
  OutputTarget target;
  UnitSystem units = UnitSystem::metric;
  CsvDialect dialect = CsvDialect::comma;
  ToolMaterial tool_material = ToolMaterial::hss;
};

struct ExportFormat {
  std::string_view name;
  LookupTally (*write)(const Lookup&, const ExportOptions&);
  bool drills_only = false;
  bool metric_only = false;
};

// To add a format, write its function in a file of its own, and list it in export.cpp.
[[nodiscard]] std::span<const ExportFormat> export_formats();

LookupTally export_csv(const Lookup& lookup, const ExportOptions& options);
LookupTally export_sqlite(const Lookup& lookup, const ExportOptions& options);
LookupTally export_linuxcnc(const Lookup& lookup, const ExportOptions& options);
LookupTally export_fusion(const Lookup& lookup, const ExportOptions& options);
LookupTally export_freecad(const Lookup& lookup, const ExportOptions& options);
LookupTally export_mtconnect(const Lookup& lookup, const ExportOptions& options);

}  // namespace cutatlas
