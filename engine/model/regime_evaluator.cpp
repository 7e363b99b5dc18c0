#include "engine/model/regime_evaluator.h"

#include <algorithm>

namespace cutatlas {
namespace {

std::vector<NodeId> quantity_nodes(const Model& model) {
  std::vector<NodeId> nodes;
  for (const Quantity& quantity : model.quantities()) nodes.push_back(quantity.node);
  return nodes;
}

// The outputs, each limit's excess, and the mark of extrapolation.
std::vector<NodeId> with_verdicts(const Model& model, std::span<const NodeId> outputs) {
  std::vector<NodeId> nodes(outputs.begin(), outputs.end());
  for (const Limit& limit : model.limits()) nodes.push_back(limit.excess);
  nodes.push_back(model.extrapolated());
  return nodes;
}

}  // namespace

RegimeEvaluator::RegimeEvaluator(const Model& model)
    : RegimeEvaluator(model, quantity_nodes(model)) {}

RegimeEvaluator::RegimeEvaluator(const Model& model, std::span<const NodeId> outputs)
    : limit_count_(model.limits().size()), batch_(model.graph(), with_verdicts(model, outputs)) {
  outcomes_.values.resize(outputs.size());
}

const Outcomes& RegimeEvaluator::evaluate(const Points& points,
                                          std::span<const double> spindle_speed,
                                          std::span<const double> feed) {
  const std::size_t output_count = outcomes_.values.size();
  for (std::vector<double>& column : outcomes_.values) column.resize(points.count);
  outcomes_.broken.assign(points.count, 0);
  outcomes_.binding.assign(points.count, 0);
  outcomes_.extrapolated.resize(points.count);

  for (std::size_t first = 0; first < points.count; first += BatchEvaluator::kLanes) {
    const std::size_t count = std::min(BatchEvaluator::kLanes, points.count - first);
    batch_.run(points.slice(first, count), slice_column(spindle_speed, first, count),
               slice_column(feed, first, count));
    for (std::size_t i = 0; i < output_count; ++i) {
      apply_to_columns(Op::variable, batch_[i], {}, {}, count, &outcomes_.values[i][first]);
    }
    for (std::size_t i = 0; i < limit_count_; ++i) {
      mark_limit(batch_[output_count + i], kFeasibilityTolerance, -kBindingTolerance,
                 LimitMask{1} << i, count, &outcomes_.broken[first], &outcomes_.binding[first]);
    }
    const Column outside = batch_[output_count + limit_count_];
    std::uint8_t* const marks = &outcomes_.extrapolated[first];
    for (std::size_t lane = 0; lane < count; ++lane) marks[lane] = outside[lane] == 0 ? 0 : 1;
  }
  return outcomes_;
}

const Outcomes& RegimeEvaluator::evaluate(const Point& point, Regime regime) {
  return evaluate(Points::repeat(point), {&regime.spindle_speed, 1}, {&regime.feed, 1});
}

}  // namespace cutatlas
