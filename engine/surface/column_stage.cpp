#include "engine/surface/column_stage.h"

#include <algorithm>
#include <map>
#include <set>

namespace cutatlas {

std::size_t StagePlan::want(NodeId node) {
  const auto found = std::find(outputs_.begin(), outputs_.end(), node);
  if (found != outputs_.end()) return found - outputs_.begin();
  outputs_.push_back(node);
  return outputs_.size() - 1;
}

void StagePlan::cut(Graph& graph, const std::function<bool(NodeId)>& is_given) {
  std::map<NodeId, NodeId> variables;
  std::set<NodeId> open(outputs_.begin(), outputs_.end());
  while (!open.empty()) {
    const NodeId id = open.extract(*open.rbegin()).value();  // Users come before their operands.
    const Node node = graph[id];
    if (node.op != Op::constant && is_given(id)) {
      variables[id] = graph.variable(kFirstInput + inputs_.size());
      inputs_.push_back(id);
    } else {
      open.insert(node.operands.begin(), node.operands.begin() + arity(node.op));
    }
  }
  outputs_ = graph.substitute(outputs_, variables);
}

ColumnStage::ColumnStage(const Graph& graph, const StagePlan& plan)
    : evaluator_(graph, plan.outputs()),
      output_count_(plan.outputs().size()),
      columns_((plan.inputs().size() + output_count_) * kStride) {
  batch_.inputs.resize(plan.inputs().size());
}

void ColumnStage::run(std::size_t lanes) {
  const std::size_t input_count = batch_.inputs.size();
  for (std::size_t first = 0; first < lanes; first += BatchEvaluator::kLanes) {
    batch_.count = std::min(BatchEvaluator::kLanes, lanes - first);
    for (std::size_t i = 0; i < input_count; ++i) {
      batch_.inputs[i] = {input(i) + first, batch_.count};
    }
    evaluator_.run(batch_);
    for (std::size_t i = 0; i < output_count_; ++i) {
      const Column column = evaluator_[i];
      double* out = columns_.data() + (input_count + i) * kStride + first;
      if (column.shared) {
        std::fill_n(out, batch_.count, *column.data);
      } else {
        std::copy_n(column.data, batch_.count, out);
      }
    }
  }
}

}  // namespace cutatlas
