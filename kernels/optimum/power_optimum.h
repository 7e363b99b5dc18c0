// The least cost under an extended Taylor law, on a polygon in x = ln n and y = ln S.
#pragma once

#include <cstddef>
#include <span>

#include "kernels/optimum/simplex.h"

namespace cutatlas {

// Minimises wear exp(-life_x x - life_y y) + time exp(-x - y), where wear and time are >= 0.
struct PowerLawColumns {
  Column life_x, life_y;
  Column log_ratio;                  // ln(wear / time); may be -inf or +inf.
  std::span<const RowColumns> rows;  // The first four are a finite box: -x, x, -y and y <= c.
};

// The cost is convex with no interior optimum, and has a closed-form minimum on any line. So rows
// are taken in turn, and one that cuts off the optimum so far moves it onto its own edge. Ties go
// to the longest life, then the most feed rate, then the most feed. NaN marks an empty polygon.
// Rows hold to 1e-10.
void solve_power_optima(const PowerLawColumns& problems, std::size_t count, double* x, double* y);

}  // namespace cutatlas
