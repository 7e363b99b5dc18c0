// From a regime near an optimum to the optimum itself, by Newton's method on the KKT conditions.
#pragma once

#include <array>
#include <optional>

#include "engine/optimum/global/landscape.h"

namespace cutatlas {

// On the sides of seams that are `assumed`, and `open_clearance` inside those that are open.
// Nothing if the steps do not settle. The caller must judge the result.
[[nodiscard]] std::optional<Vec2> polish(Landscape& landscape, Vec2 start,
                                         const Assumption* assumed, std::array<bool, 2> held,
                                         double open_clearance);

}  // namespace cutatlas
