#include "io/export/export.h"

#include <fmt/format.h>

#include "engine/base/words.h"
#include "io/export/tool_kinds.h"

namespace cutatlas {
namespace {

bool fusion_holds(std::string_view kind) { return find_tool_kind(kind) != nullptr; }

bool freecad_holds(std::string_view kind) {
  return fusion_holds(kind) && !find_tool_kind(kind)->freecad_shape.empty();
}

// What of the job the format has no place for, if anything.
std::string lacking_in(const ExportFormat& format, const ExportGrid& grid) {
  const Job& job = grid.job();
  if (format.holds_tool != nullptr && !format.holds_tool(job.tool.kind)) {
    return fmt::format("a tool for {}", job.operation);
  }
  if (grid.has_plans() && !format.holds_passes) {
    return "a plan of passes; with grid.depth in place of grid.stock it holds single passes";
  }
  return {};
}

}  // namespace

std::span<const ExportFormat> export_formats() {
  static constexpr ExportFormat kFormats[] = {
      {.name = "csv", .write = export_csv, .holds_passes = true},
      {.name = "sqlite", .write = export_sqlite, .holds_passes = true},
      {.name = "linuxcnc", .write = export_linuxcnc, .most_points = 1'000'000},
      {.name = "macro-b", .write = export_macro_b, .most_points = 45'000},  // N ends at 99999.
      {.name = "fusion",
       .write = export_fusion,
       .most_points = 500'000,
       .holds_tool = fusion_holds},
      {.name = "freecad",
       .write = export_freecad,
       .most_points = 500'000,
       .holds_tool = freecad_holds},
      {.name = "mtconnect", .write = export_mtconnect, .metric_only = true}};
  return kFormats;
}

ExportReport write_export(const ExportFormat& format, const ExportGrid& grid,
                          const ExportOptions& options) {
  if (const std::string lacking = lacking_in(format, grid); !lacking.empty()) {
    std::vector<std::string> others;
    for (const ExportFormat& other : export_formats()) {
      if (lacking_in(other, grid).empty()) others.emplace_back(other.name);
    }
    throw InputError(fmt::format("the format {} has no place for {}", format.name, lacking),
                     "export it to " + list_in_words(others, "or"));
  }
  check_point_count(grid.size(), format.most_points, fmt::format("the format {}", format.name));
  return format.write(grid, options);
}

}  // namespace cutatlas
