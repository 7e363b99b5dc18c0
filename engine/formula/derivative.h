// Exact derivatives, as more nodes of the same graph.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/formula/graph.h"

namespace cutatlas {

// x * d(root)/dx for each root: the slope in the logarithm of the variable x. At a kink it is the
// slope of the branch that gives the value.
[[nodiscard]] std::vector<NodeId> log_slopes(Graph& graph, std::span<const NodeId> roots,
                                             std::uint32_t variable);

}  // namespace cutatlas
