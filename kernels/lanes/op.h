// The operations that a formula is made of.
#pragma once

#include <cstdint>

namespace cutatlas {

// NaN means "undefined", and every operation passes it on: `min`, `max` and the comparisons too.
// A comparison gives 1 or 0. `select(c, a, b)` is `a` where c is 1 and `b` where it is 0, whatever
// the other holds. Angles are in degrees.
// clang-format off
enum class Op : std::uint8_t {
  constant, variable,
  negate, abs, floor, sqrt, exp, ln, sind, cosd, tand, asind, acosd, atand,
  add, subtract, multiply, divide, power, min, max, less, less_equal, equal,
  select,
};
// clang-format on

[[nodiscard]] constexpr int arity(Op op) {
  if (op <= Op::variable) return 0;
  if (op <= Op::atand) return 1;
  return op == Op::select ? 3 : 2;
}

}  // namespace cutatlas
