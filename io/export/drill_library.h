// The grid as a CAM system sees it: a drill for each diameter, with a preset for each material.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "io/export/export.h"

namespace cutatlas {

// A job knows only a drill's diameter. The rest is that of a common twist drill; the lengths are in
// diameters.
struct DefaultDrill {
  static constexpr int kFlutes = 2;
  static constexpr double kPointAngle = 118;
  static constexpr double kFluteLength = 6, kShoulderLength = 7, kOverhang = 8, kLength = 10;
};

// In the engine's units.
struct DrillPreset {
  std::string name;  // Marked if it is extrapolated.
  std::string notes;
  double machinability = 0;
  double spindle_speed = 0, feed = 0, cutting_speed = 0, feed_rate = 0;
};

struct LibraryDrill {
  std::size_t number = 0;  // Its place on the axis, from 1, whether or not the others have presets.
  double diameter = 0;
  std::string name;                  // "Drill 5.1054 mm (#7)"
  std::vector<DrillPreset> presets;  // Never empty.
};

struct DrillLibrary {
  std::vector<LibraryDrill> drills;
  LookupTally tally;
};

[[nodiscard]] DrillLibrary drill_library(const Lookup& lookup, UnitSystem units);

}  // namespace cutatlas
