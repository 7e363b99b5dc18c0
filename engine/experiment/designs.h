// The designs behind `make_plan`. Each returns its tests in no particular order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/experiment/plan.h"

namespace cutatlas {

// `levels` speeds by `levels` feeds.
[[nodiscard]] std::vector<Trial> factorial_tests(const Model& model, const Point& point,
                                                 const RegimeRanges& ranges, std::size_t levels);

// The first level of the two-level plan: along two lines of constant feed rate.
[[nodiscard]] std::vector<Trial> feed_rate_line_tests(const Model& model, const Point& point,
                                                      const RegimeRanges& ranges,
                                                      std::size_t count);

// The second level: along the characteristic line that the first level's results show.
[[nodiscard]] std::vector<Trial> characteristic_line_tests(const Model& model, const Point& point,
                                                           const RegimeRanges& ranges,
                                                           const Trials& done, std::size_t count);

// The tests that, with those already done, best fix the coefficients of `law`. `guide` is the
// model, or the same with a better life law: it says where to look, and the limits of both hold.
[[nodiscard]] std::vector<Trial> d_optimal_tests(const Model& model, const Model& guide,
                                                 const std::vector<Point>& points,
                                                 const PlanOptions& options, FitLaw law);

}  // namespace cutatlas
