// Figures that are legal but absurd in metal cutting, each with its likely slip.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "engine/base/error.h"
#include "engine/job/job.h"
#include "io/units/units.h"

namespace cutatlas {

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

// The same for each formula of [machine] and [economics] that comes to one number, if `is_users`
// for its place.
[[nodiscard]] Diagnostics doubts_about_formulas(const Job& job,
                                                const std::function<bool(const Place&)>& is_users);

}  // namespace cutatlas
