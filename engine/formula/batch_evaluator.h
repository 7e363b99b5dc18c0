// Runs a tape over columns of points and regimes, as vector code in double precision.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/formula/point.h"
#include "engine/formula/tape.h"
#include "kernels/lanes/column_math.h"

namespace cutatlas {

// A lane's result does not depend on the other lanes. What follows from shared columns alone is
// computed once, and kept for as long as they stay the same. Not for two threads at once; copy it.
class BatchEvaluator {
 public:
  static constexpr std::size_t kLanes = 256;  // The most points in one run: all stays in cache.

  BatchEvaluator(const Graph& graph, std::span<const NodeId> outputs);

  // The decisions are columns like those of `points`; leave them out if no output needs them.
  void run(const Points& points, std::span<const double> spindle_speed = {},
           std::span<const double> feed = {});

  // The same in two parts, so that several regimes can follow one set of points. Outputs that are
  // free of the decisions are ready after the first. `count` may exceed the points' if all are
  // shared.
  void set_points(const Points& points);
  void set_regimes(std::size_t count, std::span<const double> spindle_speed,
                   std::span<const double> feed);

  // Valid until the next run, and as long as the columns given to it.
  [[nodiscard]] Column operator[](std::size_t output) const { return columns_[outputs_[output]]; }

 private:
  // The steps for the points, or those for the regimes.
  struct Stage {
    std::vector<std::uint32_t> variables, operations;
    std::vector<std::uint32_t> shared;  // The operations that follow from shared columns alone,
    std::vector<FusedStep> fused;       // and the others.
  };

  // What still stands of a stage's last run.
  enum class Kept : std::uint8_t { nothing, plan, shared_values };

  // In a copy nothing does: its columns are the source's.
  struct Known {
    Known() = default;
    Known(const Known& /*source*/) noexcept {}
    Known& operator=(const Known& /*source*/) noexcept {  // NOLINT(cert-oop54-cpp)
      points = regimes = Kept::nothing;
      return *this;
    }
    Kept points = Kept::nothing, regimes = Kept::nothing;
  };

  // Where a step writes when it is not shared.
  struct Slot {
    std::size_t offset = 0;
    std::uint32_t readers = 0;
    bool in_strip = false;  // Nothing reads it after its stage, and it is reused once it is dead.
  };

  void share_logarithms(const Tape& tape);
  void assign_slots();
  Kept set_variable(std::size_t index, Column column);
  void plan(Stage& stage);
  void compute_shared(std::size_t index);
  void run_stage(Stage& stage, Kept kept, std::size_t count);

  std::vector<Node> steps_;  // As on a tape, but a power's operands are those of a `FusedStep`.
  std::vector<std::uint32_t> outputs_;
  std::size_t first_decision_step_ = 0;
  std::vector<Slot> slots_;
  std::vector<double> storage_;
  std::vector<double> shared_values_;  // One for each step, and never reused.
  std::vector<Column> columns_;
  std::vector<std::uint32_t> constants_;
  Stage points_, regimes_;
  Known known_;
};

}  // namespace cutatlas
