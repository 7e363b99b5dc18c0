// The passes of the plans that an atlas holds.
#pragma once

#include <vector>

#include "engine/model/model.h"
#include "io/atlas/atlas_reader.h"

namespace cutatlas {

// A plan for each outer point of the slab; it is empty where there is none.
[[nodiscard]] std::vector<std::vector<Pass>> read_stored_passes(const AtlasReader& atlas,
                                                                const Model& model, Hyperslab slab);

}  // namespace cutatlas
