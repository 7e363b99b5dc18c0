#include "engine/study/regime_trial.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace cutatlas {
namespace {

constexpr double kUndefinedExcess = 10;  // More than any real one, yet fit for a linear model.

double excess_or_broken(double excess) {
  return std::isnan(excess) ? kUndefinedExcess
                            : std::clamp(excess, -kUndefinedExcess, kUndefinedExcess);
}

bool is_uncertain(const Model& model, NodeId node) {
  for (std::uint32_t i = 0; i < model.free_inputs().size(); ++i) {
    if (model.graph().uses(node, kFirstInput + i)) return true;
  }
  return false;
}

}  // namespace

// The model's graph, cut where the decisions enter it.
struct RegimeTrial::Split {
  Graph graph;
  std::vector<NodeId> fixed;
  std::vector<NodeId> moving;  // The objective, then the excesses in the order of `TrialResult`.

  explicit Split(const Model& model) : graph(model.graph()), moving{model.objective().node} {
    NodeId uncertain = graph.constant(-1);
    for (const Limit& limit : model.limits()) {
      if (is_uncertain(model, limit.excess)) {
        uncertain = graph.make(Op::max, uncertain, limit.excess);
      } else {
        moving.push_back(limit.excess);
      }
    }
    moving.push_back(uncertain);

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

RegimeTrial::RegimeTrial(const Model& model, double reliability)
    : RegimeTrial(Split(model), reliability) {}

RegimeTrial::RegimeTrial(const Split& split, double reliability)
    : reliability_(reliability),
      fixed_(split.graph, split.fixed),
      moving_(split.graph, split.moving),
      fixed_columns_(split.fixed.size()) {
  result_.excesses.resize(split.moving.size() - 1);
}

std::size_t RegimeTrial::needed(std::size_t count) const {
  return std::max<std::size_t>(1, std::ceil(reliability_ * count));
}

void RegimeTrial::set_samples(const Points& samples) {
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

const TrialResult& RegimeTrial::run(Regime regime, std::size_t count) {
  const Points samples{count, {}, {fixed_columns_.begin(), fixed_columns_.end()}};
  const std::size_t certain = result_.excesses.size() - 1;
  double sum = 0;
  std::size_t defined = 0;
  excesses_.clear();
  for (std::size_t first = 0; first < count; first += BatchEvaluator::kLanes) {
    const std::size_t lanes = std::min(BatchEvaluator::kLanes, count - first);
    moving_.run(samples.slice(first, lanes), {&regime.spindle_speed, 1}, {&regime.feed, 1});
    const Column objective = moving_[0];
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      if (std::isnan(objective[lane])) continue;
      sum += objective[lane];
      ++defined;
    }
    if (const Column excess = moving_[certain + 1]; !excess.shared) {
      excesses_.insert(excesses_.end(), excess.data, excess.data + lanes);
    }
  }
  result_.objective = sum / defined;
  for (std::size_t i = 0; i <= certain; ++i) {
    result_.excesses[i] = excess_or_broken(moving_[i + 1][0]);
  }
  if (!excesses_.empty()) {
    for (double& excess : excesses_) excess = excess_or_broken(excess);
    const auto deciding = excesses_.begin() + needed(count) - 1;
    std::nth_element(excesses_.begin(), deciding, excesses_.end());
    result_.excesses[certain] = *deciding;
  }
  result_.worst_excess = *std::max_element(result_.excesses.begin(), result_.excesses.end());
  return result_;
}

}  // namespace cutatlas
