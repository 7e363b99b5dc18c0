// The ladders of a whole outer grid, made in parallel and handed over in order.
#pragma once

#include <cstddef>
#include <functional>

#include "engine/handbook/ladder.h"

namespace cutatlas {

// The stored optima of `count` outer points, in row-major order from `first`.
using OptimaSource = std::function<KnownOptima(std::size_t first, std::size_t count)>;

// The next ladders, whose first belongs to the outer point `first`.
using LadderSink = std::function<void(std::size_t first, const Ladders& ladders)>;

// `known` may be empty. Neither function is called on two threads at once, though one may run
// beside the other. Memory does not grow with the grid. `length_unit` is as in `LadderMaker`.
void sweep_ladders(const Model& model, double length_unit, const OptimaSource& known,
                   const LadderSink& sink);

}  // namespace cutatlas
