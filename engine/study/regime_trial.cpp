#include "engine/study/regime_trial.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace cutatlas {

// The model's graph, cut where the decisions enter it.
struct RegimeTrial::Split {
  Graph graph;
  std::vector<NodeId> fixed;
  std::vector<NodeId> moving;  // The objective, and the worst excess over a limit.

  explicit Split(const Model& model) : graph(model.graph()), moving{model.objective().node} {
    NodeId worst = graph.constant(-1);
    for (const Limit& limit : model.limits()) worst = graph.make(Op::max, worst, limit.excess);
    moving.push_back(worst);

    std::set<NodeId> cut(moving.begin(), moving.end());
    for (const NodeId id : graph.needed_by(moving)) {
      const Node& node = graph[id];
      if (!graph.on_decisions(id)) continue;
      cut.insert(node.operands.begin(), node.operands.begin() + arity(node.op));
    }
    std::map<NodeId, NodeId> inputs;
    for (const NodeId id : cut) {
      if (graph.on_decisions(id) || graph.value_of(id)) continue;
      inputs[id] = graph.variable(kFirstInput + fixed.size());
      fixed.push_back(id);
    }
    moving = graph.substitute(moving, inputs);
  }
};

RegimeTrial::RegimeTrial(const Model& model) : RegimeTrial(Split(model)) {}

RegimeTrial::RegimeTrial(const Split& split)
    : fixed_(split.graph, split.fixed),
      moving_(split.graph, split.moving),
      fixed_columns_(split.fixed.size()) {}

void RegimeTrial::set_samples(const Points& samples) {
  count_ = samples.count;
  for (std::vector<double>& column : fixed_columns_) column.clear();
  for (std::size_t first = 0; first < samples.count; first += BatchEvaluator::kLanes) {
    const std::size_t count = std::min(BatchEvaluator::kLanes, samples.count - first);
    fixed_.run(samples.slice(first, count));
    for (std::size_t i = 0; i < fixed_columns_.size(); ++i) {
      const Column values = fixed_[i];
      std::vector<double>& column = fixed_columns_[i];
      if (values.shared) {
        column.assign(1, values[0]);
      } else {
        column.insert(column.end(), values.data, values.data + count);
      }
    }
  }
}

TrialResult RegimeTrial::run(Regime regime) {
  const Points samples{count_, {}, {fixed_columns_.begin(), fixed_columns_.end()}};
  double sum = 0;
  std::size_t defined = 0, feasible = 0;
  for (std::size_t first = 0; first < count_; first += BatchEvaluator::kLanes) {
    const std::size_t lanes = std::min(BatchEvaluator::kLanes, count_ - first);
    moving_.run(samples.slice(first, lanes), {&regime.spindle_speed, 1}, {&regime.feed, 1});
    const Column objective = moving_[0];
    const Column excess = moving_[1];
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      feasible += excess[lane] <= kFeasibilityTolerance ? 1 : 0;
      if (std::isnan(objective[lane])) continue;
      sum += objective[lane];
      ++defined;
    }
  }
  return {sum / defined, feasible};
}

}  // namespace cutatlas
