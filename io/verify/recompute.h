// Computes tiles again from the embedded job, and compares them with what the atlas stores.
#pragma once

#include <cstddef>
#include <vector>

#include "io/verify/inspection.h"

namespace cutatlas {

// Half a unit of the last digit that the job's surfaces keep, as a share of the value.
[[nodiscard]] double rounding_of(const Output& output);

// The build that wrote the atlas must give the same bits. Another build, or another vector target,
// must agree within the accuracy that both promise, but for the odd cell on the edge of a limit.
void recompute_tiles(Inspection& inspection, const std::vector<std::size_t>& tiles,
                     bool same_build);

}  // namespace cutatlas
