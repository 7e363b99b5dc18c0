// What given regimes lead to: their quantities, and the limits that they break or touch.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/formula/batch_evaluator.h"
#include "engine/model/model.h"

namespace cutatlas {

// A column for each thing, a row for each regime.
struct Outcomes {
  std::vector<std::vector<double>> values;  // One column for each output of the evaluator.
  std::vector<LimitMask> broken;            // Ignores the gaps between gearbox steps.
  std::vector<LimitMask> binding;
  std::vector<std::uint8_t> extrapolated;
};

// Vector code in double precision. Not for two threads at once; copy it.
class RegimeEvaluator {
 public:
  explicit RegimeEvaluator(const Model& model);  // The outputs are `model.quantities()`.
  RegimeEvaluator(const Model& model, std::span<const NodeId> outputs);

  // Any number of points. The result is valid until the next call.
  const Outcomes& evaluate(const Points& points, std::span<const double> spindle_speed,
                           std::span<const double> feed);
  const Outcomes& evaluate(const Point& point, Regime regime);

 private:
  std::size_t limit_count_;
  BatchEvaluator batch_;
  Outcomes outcomes_;
};

}  // namespace cutatlas
