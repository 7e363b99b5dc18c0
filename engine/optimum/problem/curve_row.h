// A power law under a spindle's curve, in the plane of x = ln n and y = ln S.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "engine/job/job.h"
#include "engine/optimum/problem/plane.h"

namespace cutatlas {

struct CurveLine {
  double start = 0, slope = 0;

  [[nodiscard]] double at(double spindle_speed) const { return start + slope * spindle_speed; }
};

// The straight piece that holds at a speed.
[[nodiscard]] inline CurveLine line_of_curve(std::span<const CurveKnot> knots, double speed) {
  const auto to = std::find_if(knots.begin(), knots.end(),
                               [&](CurveKnot knot) { return speed <= knot.spindle_speed; });
  if (to == knots.begin()) return {to->value};
  const CurveKnot from = *(to - 1);
  if (to == knots.end()) return {from.value};
  const double slope = (to->value - from.value) / (to->spindle_speed - from.spindle_speed);
  return {from.value - slope * from.spindle_speed, slope};
}

// The half-plane `peak`, with its bound lowered by the logarithm of the curve.
struct CurveRow {
  HalfPlane peak;
  std::span<const CurveKnot> knots;

  [[nodiscard]] bool allows(Vec2 at, double speed) const {
    return std::exp(dot(peak.normal, at) - peak.bound - 1e-10) <=
           line_of_curve(knots, speed).at(speed);
  }
};

}  // namespace cutatlas
