// What a correction of the speed does to the machinability, where the life law is a formula.
#pragma once

#include "engine/formula/point.h"
#include "engine/model/model.h"

namespace cutatlas {

// The machinability at which `speed_factor` times the speed of `regime` lasts as many minutes as
// `regime` does at `point`. NaN if there is none. For the bell law, see `correction_effect`.
[[nodiscard]] double equivalent_machinability(const Model& model, Point point, Regime regime,
                                              double speed_factor);

}  // namespace cutatlas
