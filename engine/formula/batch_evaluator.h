// Runs a tape over columns of points and regimes, as vector code in double precision.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/formula/point.h"
#include "engine/formula/tape.h"
#include "kernels/column_math.h"

namespace cutatlas {

// A lane's result does not depend on the other lanes. Not for two threads at once; copy it.
class BatchEvaluator {
 public:
  static constexpr std::size_t kLanes = 256;  // The most points in one run: all stays in cache.

  BatchEvaluator(const Graph& graph, std::span<const NodeId> outputs);

  // The decisions are columns like those of `points`; leave them out if no output needs them.
  void run(const Points& points, std::span<const double> spindle_speed = {},
           std::span<const double> feed = {});

  // Valid until the next run, and as long as the columns given to it.
  [[nodiscard]] Column operator[](std::size_t output) const {
    return columns_[tape_.outputs()[output]];
  }

 private:
  Tape tape_;
  std::vector<std::uint32_t> slots_;  // Where each step writes; a slot is reused once it is dead.
  std::vector<double> storage_;
  std::vector<Column> columns_;
};

}  // namespace cutatlas
