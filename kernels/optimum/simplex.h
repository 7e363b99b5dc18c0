// Linear programmes in two free variables, a lane for each.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/lanes/column_math.h"

namespace cutatlas {

// The half-plane a x + b y <= c. A `c` of +inf always holds; -inf and NaN never do.
struct RowColumns {
  Column a, b, c;
};

// Maximises goal_x x + goal_y y. Among equal optima it takes the most tie_x x + tie_y y, and then
// the one furthest to the left of the goal's direction.
struct ProgrammeColumns {
  std::span<const RowColumns> rows;
  Column goal_x, goal_y, tie_x, tie_y;
};

enum class ProgrammeStatus : std::uint8_t { optimal, infeasible, unbounded };

// An array of `count` each. All but `x` and `y` may be null.
struct ProgrammeResults {
  double *x = nullptr, *y = nullptr;  // NaN if infeasible.
  ProgrammeStatus* status = nullptr;
  double *first_row = nullptr, *second_row = nullptr;    // The basis; -1 for a side at infinity.
  double *first_dual = nullptr, *second_dual = nullptr;  // Every other row's dual value is 0.
};

constexpr double kProgrammeReach = 1e6;  // Stands for infinity in x and y.

// The dual simplex method. The tie-break perturbs the goal, so it cannot cycle, and parallel,
// repeated and redundant rows need no care. Rows hold to 1e-13 of their size at the answer.
void solve_programmes(const ProgrammeColumns& programmes, std::size_t count,
                      const ProgrammeResults& results);

}  // namespace cutatlas
