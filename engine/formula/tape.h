// The steps that compute some nodes of a graph, in order of rank.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "engine/formula/graph.h"

namespace cutatlas {

// Steps free of the decisions come first, then those of the speed alone, of the feed alone, and of
// both. A step's operands are the indices of earlier steps.
class Tape {
 public:
  Tape(const Graph& graph, std::span<const NodeId> outputs);

  [[nodiscard]] const std::vector<Node>& steps() const { return steps_; }
  [[nodiscard]] const std::vector<std::uint32_t>& outputs() const { return outputs_; }
  [[nodiscard]] std::size_t first_decision_step() const { return first_decision_step_; }

 private:
  std::vector<Node> steps_;
  std::vector<std::uint32_t> outputs_;  // The step behind each output.
  std::size_t first_decision_step_ = 0;
};

}  // namespace cutatlas
