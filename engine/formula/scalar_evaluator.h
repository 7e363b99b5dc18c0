// Runs a tape at one regime, in plain double precision.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "engine/formula/point.h"
#include "engine/formula/tape.h"

namespace cutatlas {

// Not for two threads at once; copy it.
class ScalarEvaluator {
 public:
  ScalarEvaluator(const Graph& graph, std::span<const NodeId> outputs);

  void set_point(const Point& point);  // Runs the steps that are free of the decisions.
  void set_regime(Regime regime);      // Runs the rest.

  [[nodiscard]] double operator[](std::size_t output) const {
    return values_[tape_.outputs()[output]];
  }

 private:
  Tape tape_;
  std::vector<double> values_;
};

}  // namespace cutatlas
