// The optima that an atlas holds, as the ladders take them.
#pragma once

#include "engine/handbook/sweep_ladders.h"

namespace cutatlas {

class AtlasReader;

// Reads a run of them at a time. `model` is that of the atlas's job; both must outlive the result.
[[nodiscard]] OptimaSource stored_optima(const AtlasReader& atlas, const Model& model);

}  // namespace cutatlas
