// Encloses the steps of a formula over boxes in the plane, many boxes to a vector.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>

namespace cutatlas {

constexpr std::size_t kBoxLanes = 16;

// A value on each of several boxes. Wherever it is defined it lies from `low` to `high`, and also
// between two parallel planes: slope . (point - the box's centre) + `below`, and the same +
// `above`. Both bounds are widened for rounding, and none is NaN. Where the value may be undefined
// both planes are infinite; where it is undefined throughout, `low` is +infinity.
struct alignas(64) Enclosures {
  using Lanes = std::array<double, kBoxLanes>;
  Lanes low, high, slope_x, slope_y, below, above;

  // What keeps the planes furthest apart: 0 or 1 for the width along that axis, or else the name
  // of a `seam` that the box leaves undecided.
  Lanes culprit;
};

// clang-format off
enum class IntervalOp : std::uint8_t {
  input,       // Widens `low` and `high` of a, which the caller has set: axis b, or level if b > 1.
  undefined,
  linear,      // `value` plus the b terms from a on.
  multiply, log_sum,  // ln(e^a + e^b)
  square, reciprocal, exp, ln,
  power,       // |a|^value, with value > 0; below 1 it needs `least` = 0.
  sine,        // Of degrees.
  arctangent,  // In radians.
  seam,         // a, moved into the range of b. Where a is nearly straight, c becomes its culprit.
  floor,       // Of the seam a.
  select,      // b where the seam a is under `value`, but c where it is over kClosedShare of that.
  max,         // The same, where the seam picks the greater.
};
// clang-format on

constexpr double kClosedShare = 0.01;

struct IntervalStep {
  IntervalOp op = IntervalOp::undefined;
  std::uint32_t out = 0, a = 0, b = 0, c = 0;  // Registers, unless the operation says otherwise.
  double value = 0;
  double least = -HUGE_VAL;  // Of a unary operand or the result of `max`, if it is known.
};

struct IntervalTerm {
  std::uint32_t source;
  double factor;
};

// On the first `count` lanes, which do not depend on each other; the rest of their vectors must
// hold boxes too. Registers 0 and 1 hold the boxes, as `low` and `high` along each axis.
void enclose(std::span<const IntervalStep> steps, const IntervalTerm* terms, std::size_t count,
             Enclosures* registers);

}  // namespace cutatlas
