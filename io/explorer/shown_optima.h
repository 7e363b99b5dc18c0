// The optima of the outer points that a page shows.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/optimum/solver.h"

namespace cutatlas {

class AtlasReader;

// The atlas's own, where there is an atlas; the solver adds the reasons. `points` are ascending
// indices as `outer_point` takes them. Throws InputError where the model is invalid at one.
[[nodiscard]] std::vector<Optimum> shown_optima(const Model& model, const AtlasReader* atlas,
                                                std::span<const std::size_t> points);

}  // namespace cutatlas
