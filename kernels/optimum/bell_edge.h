// The bell law's optimum where slanted half-planes in ln n and ln S cut off the box's own.
#pragma once

#include <cstddef>
#include <span>

#include "kernels/optimum/bell_optimum.h"
#include "kernels/optimum/simplex.h"

namespace cutatlas {

// Takes the regimes of `solve_bell_optima`, and moves each that breaks one of `rows` to the best
// point of the rows' edges, or to NaN if they have none. Nothing feasible can beat that point, but
// it may itself miss a floor on life. Lanes with no `least_life` or no `per_wear` stay as they are.
void move_to_bell_edges(const BellColumns& bell, const BoxColumns& box,
                        std::span<const RowColumns> rows, Column per_wear, Column per_time,
                        std::size_t count, double* spindle_speed, double* feed);

}  // namespace cutatlas
