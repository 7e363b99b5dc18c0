// What CAM systems call each `[tool] kind`, and the sizes that stand in for those a job lacks.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace cutatlas {

enum class Feeding : std::uint8_t {
  plunge,  // Along its own axis.
  thread,  // The same, by the pitch.
  side,    // Across its axis, by the tooth.
  lathe    // The work turns, and the diameter is the work's.
};

struct ToolKind {
  std::string_view name, noun;
  Feeding feeding;
  std::string_view
      size;  // The variable that tells its tools apart, beside a diameter of their own.
  std::string_view usual_material;
  std::string_view fusion_type, fusion_holder;
  std::string_view freecad_shape;  // Empty where FreeCAD has no such tool.
  int flutes = 0;
  double point_angle = 0;
  std::array<double, 4> lengths{};  // In diameters: flutes, shoulder, out of the holder, overall.
};

// A row's place is the first digit of its tools' numbers, so a new one goes last.
inline constexpr std::array<ToolKind, 7> kToolKinds{{
    {"drill", "Drill", Feeding::plunge, "", "hss", "drill", "", "Drill", 2, 118, {6, 7, 8, 10}},
    {"reamer", "Reamer", Feeding::plunge, "", "hss", "reamer", "", "Reamer", 6, 0, {4, 7, 8, 10}},
    {"tap",
     "Tap",
     Feeding::thread,
     "pitch",
     "hss",
     "tap right hand",
     "",
     "Tap",
     3,
     90,
     {3, 4, 6, 9}},
    {"face-mill",
     "Face mill",
     Feeding::side,
     "teeth",
     "carbide",
     "face mill",
     "",
     "Endmill",
     4,
     0,
     {0.15, 0.5, 0.8, 1}},
    {"turning", "Turning tool", Feeding::lathe, "", "carbide", "turning general", "L"},
    {"boring", "Boring bar", Feeding::lathe, "", "carbide", "turning boring", "boring bar l"},
    {"parting", "Parting blade", Feeding::lathe, "width", "carbide", "turning grooving",
     "groove external"},
}};

// Their order gives tools their numbers.
inline constexpr std::array<std::string_view, 3> kToolMaterials{"hss", "cobalt", "carbide"};

// Null for a kind that is not listed.
[[nodiscard]] inline const ToolKind* find_tool_kind(std::string_view name) {
  const auto* found = std::ranges::find(kToolKinds, name, &ToolKind::name);
  return found == kToolKinds.end() ? nullptr : found;
}

}  // namespace cutatlas
