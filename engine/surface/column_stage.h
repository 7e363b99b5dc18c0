// One rank of the surfaces' formulas: from columns that are given to columns that are wanted.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "engine/base/aligned_array.h"
#include "engine/formula/batch_evaluator.h"
#include "engine/formula/graph.h"

namespace cutatlas {

// Some nodes, cut loose from the rest of their graph.
class StagePlan {
 public:
  // The place of `node` among the outputs, to which it is added if it is new.
  std::size_t want(NodeId node);

  // Call once, after every `want`. The inputs are the topmost nodes for which `is_given` holds;
  // it must hold for the variables, and is not asked about constants.
  void cut(Graph& graph, const std::function<bool(NodeId)>& is_given);

  [[nodiscard]] const std::vector<NodeId>& inputs() const { return inputs_; }
  [[nodiscard]] const std::vector<NodeId>& outputs() const { return outputs_; }

 private:
  std::vector<NodeId> inputs_, outputs_;
};

class ColumnStage {
 public:
  static constexpr std::size_t kLanes = 1024;

  ColumnStage(const Graph& graph, const StagePlan& plan);

  [[nodiscard]] double* input(std::size_t index) { return columns_.data() + index * kStride; }
  void run(std::size_t lanes);
  [[nodiscard]] const double* output(std::size_t index) const {
    return columns_.data() + (batch_.inputs.size() + index) * kStride;
  }

 private:
  // A cache line more than the lanes, so that the columns fall in different cache sets.
  static constexpr std::size_t kStride = kLanes + 8;

  BatchEvaluator evaluator_;
  Points batch_;
  std::size_t output_count_;
  AlignedArray<double> columns_;
};

}  // namespace cutatlas
