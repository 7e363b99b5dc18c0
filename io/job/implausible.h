// Figures that are legal but absurd in metal cutting, each with its likely slip.
#pragma once

#include <optional>
#include <string_view>

#include "engine/base/error.h"
#include "io/units/units.h"

namespace cutatlas {

// No material cuts this many times faster than another: it is a per cent, or a grade's name.
inline constexpr double kMostMachinability = 20;

struct TypedFigure {
  std::string_view key;  // "economics.machine_rate", "study.axes.machine.power.from".
  double number = 0;     // In the standard unit.
  UnitKind kind = UnitKind::plain;
  bool has_unit = false;
  Place place;
};

// A warning, or nothing where the figure is plausible. Prices are judged by the job's `currency`.
[[nodiscard]] std::optional<Diagnostic> doubt_about(const TypedFigure& figure,
                                                    std::string_view currency);

}  // namespace cutatlas
