// Why a point is infeasible.
#pragma once

#include <functional>
#include <optional>

#include "engine/model/model.h"

namespace cutatlas {

// Finds a regime that meets the given limits, and returns all the limits that it breaks; nothing if
// there is no such regime.
using FeasibilityTest = std::function<std::optional<LimitMask>(LimitMask)>;

// A smallest subset of `candidates` that cannot hold together; nothing if they all can.
[[nodiscard]] std::optional<LimitMask> smallest_conflict(LimitMask candidates,
                                                         const FeasibilityTest& test);

}  // namespace cutatlas
