#include "engine/formula/tape.h"

#include <algorithm>

namespace cutatlas {

Tape::Tape(const Graph& graph, std::span<const NodeId> outputs) {
  // An operand's rank is never above its user's, so a stable sort keeps operands first.
  const auto rank = [&](NodeId id) { return graph[id].depends & kOnDecisions; };
  std::vector<NodeId> ids = graph.needed_by(outputs);
  std::stable_sort(ids.begin(), ids.end(), [&](NodeId a, NodeId b) { return rank(a) < rank(b); });

  std::vector<std::uint32_t> step_of(graph.size());
  steps_.reserve(ids.size());
  for (const NodeId id : ids) {
    Node step = graph[id];
    for (int i = 0; i < arity(step.op); ++i) step.operands[i] = step_of[step.operands[i]];
    step_of[id] = static_cast<std::uint32_t>(steps_.size());
    steps_.push_back(step);
    if (rank(id) == 0) first_decision_step_ = steps_.size();
  }
  for (const NodeId id : outputs) outputs_.push_back(step_of[id]);
}

}  // namespace cutatlas
