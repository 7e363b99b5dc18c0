#include "io/export/export.h"

namespace cutatlas {

std::span<const ExportFormat> export_formats() {
  static constexpr ExportFormat kFormats[] = {
      {.name = "csv", .write = export_csv},
      {.name = "sqlite", .write = export_sqlite},
      {.name = "linuxcnc", .write = export_linuxcnc},
      {.name = "fusion", .write = export_fusion, .drills_only = true},
      {.name = "freecad", .write = export_freecad, .drills_only = true},
      {.name = "mtconnect", .write = export_mtconnect, .metric_only = true}};
  return kFormats;
}

}  // namespace cutatlas
