// A table of points as a formula.
#pragma once

#include <span>

#include "engine/formula/expr.h"

namespace cutatlas {

// `table` is x1, y1, x2, y2, ...: straight between the points and level beyond them. Two equal x
// make a step, and take the later y. Undefined where an x is below the one before it.
[[nodiscard]] Expr interpolate(Expr x, std::span<const Expr> table);

}  // namespace cutatlas
