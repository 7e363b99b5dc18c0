#include "engine/formula/scalar_evaluator.h"

namespace cutatlas {
namespace {

double run_step(const Node& step, const std::vector<double>& values) {
  const auto [a, b, c] = step.operands;
  return apply(step.op, values[a], values[b], values[c]);
}

double value_at(const Point& point, std::uint32_t variable) {
  return variable < kMostVariables ? point[variable] : point.inputs.at(variable - kFirstInput);
}

}  // namespace

ScalarEvaluator::ScalarEvaluator(const Graph& graph, std::span<const NodeId> outputs)
    : tape_(graph, outputs) {
  for (const Node& step : tape_.steps()) values_.push_back(step.value);
}

void ScalarEvaluator::set_point(const Point& point) {
  for (std::size_t i = 0; i < tape_.first_decision_step(); ++i) {
    const Node& step = tape_.steps()[i];
    if (step.op == Op::constant) continue;
    values_[i] = step.op == Op::variable ? value_at(point, step.variable) : run_step(step, values_);
  }
}

void ScalarEvaluator::set_regime(Regime regime) {
  for (std::size_t i = tape_.first_decision_step(); i < values_.size(); ++i) {
    const Node& step = tape_.steps()[i];
    if (step.op == Op::variable) {
      values_[i] = step.variable == kSpindleSpeed ? regime.spindle_speed : regime.feed;
    } else {
      values_[i] = run_step(step, values_);
    }
  }
}

}  // namespace cutatlas
