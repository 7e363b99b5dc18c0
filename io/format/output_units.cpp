#include "io/format/output_units.h"

#include <array>

namespace cutatlas {

OutputUnit output_unit(std::string_view unit, UnitSystem system) {
  struct Pair {
    std::string_view metric, inch;
    double size;
    double zero = 0;
  };
  constexpr double kInch = 25.4;                   // mm
  constexpr double kFoot = 0.3048;                 // m
  constexpr double kPoundForce = 4.4482216152605;  // N
  constexpr std::array kPairs{Pair{"mm", "in", kInch},
                              Pair{"mm/rev", "in/rev", kInch},
                              Pair{"mm/min", "in/min", kInch},
                              Pair{"m/min", "ft/min", kFoot},
                              Pair{"N", "lbf", kPoundForce},
                              Pair{"N·m", "lbf·ft", kPoundForce * kFoot},
                              Pair{"kW", "hp", 0.55 * kPoundForce * kFoot},
                              Pair{"°C", "°F", 5.0 / 9, 32},
                              Pair{"µm", "µin", kInch / 1000},
                              Pair{"MPa", "psi", kPoundForce / (kInch * kInch)},
                              Pair{"N/mm²", "psi", kPoundForce / (kInch * kInch)}};
  if (system == UnitSystem::inch) {
    for (const Pair& pair : kPairs) {
      if (pair.metric == unit) return {std::string(pair.inch), pair.size, pair.zero};
    }
  }
  return {std::string(unit)};
}

}  // namespace cutatlas
