// The grid as a CAM system sees it: tools, each with a preset for every material and cut.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/export/export.h"
#include "io/export/tool_kinds.h"

namespace cutatlas {

// In the engine's units.
struct ToolPreset {
  std::string key;  // Within its tool; it outlasts a change of prices or of the grid.
  std::string name, material, notes;
  double spindle_speed = 0, feed = 0, cutting_speed = 0, feed_rate = 0;
  double depth = 0, width = 0;  // Of the cut; NaN where the job has none.
};

struct LibraryTool {
  std::string key;         // "hss-d8.5"
  std::size_t number = 0;  // From the tool alone, so that it stays when others are added.
  std::string name;        // "Drill 5.1054 mm (#7), hss"
  bool is_carbide = false;
  double diameter = 0;  // 0 for a lathe tool.
  double size = 0;      // A tap's pitch, a face mill's teeth, a blade's width.
  int flutes = 0;
  double nose_radius = 0;
  std::vector<ToolPreset> presets;  // Never empty.
};

struct ToolLibrary {
  const ToolKind& kind;
  std::vector<LibraryTool> tools;  // By their numbers.
  ExportReport report;
};

// The job's kind of tool must be one of `kToolKinds`.
[[nodiscard]] ToolLibrary tool_library(const ExportGrid& grid, const ExportOptions& options);

}  // namespace cutatlas
