#include "engine/optimum/explain/smooth_prices.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "engine/formula/derivative.h"
#include "engine/formula/expr.h"
#include "engine/optimum/explain/multipliers.h"

namespace cutatlas {
namespace {

bool has_seam(const Graph& graph, NodeId root) {
  return std::ranges::any_of(graph.needed_by({&root, 1}), [&](NodeId id) {
    const Op op = graph[id].op;
    return graph.on_decisions(id) &&
           (op == Op::abs || op == Op::floor || (op >= Op::min && op <= Op::equal));
  });
}

}  // namespace

// The outputs are the criterion's share of the objective, and then the slopes in ln n and ln S of
// its logarithm and of each limit's excess.
SmoothPrices::SmoothPrices(const Model& model) : model_(model) {
  Graph graph = model.graph();
  const Criterion weights = model.criterion(model.job().objective);
  const auto over = [&](NodeId weight, const char* name) {
    const Expr numerator{&graph, weight};
    return numerator.is(0) ? numerator : numerator / numerator.with(model.quantity(name).node);
  };
  const Expr criterion = over(weights.per_wear, "tool_life") + over(weights.per_time, "feed_rate");
  if (has_seam(graph, criterion.id)) return;
  std::vector<NodeId> values{criterion.id};
  std::vector<NodeId> sizes{criterion.id};
  for (const Limit& limit : model.limits()) {
    const bool of_spindle = limit.name == "machine_power" || limit.name == "machine_torque";
    const bool kinked = has_seam(graph, limit.greater);
    if (has_seam(graph, limit.lesser) || (kinked && !of_spindle)) return;
    if (kinked) kinked_ |= model.limit_bit(limit.name);
    values.push_back((criterion.with(limit.lesser) - criterion.with(limit.greater)).id);
    sizes.push_back(limit.size);
  }
  const std::vector<NodeId> by_speed = log_slopes(graph, values, kSpindleSpeed);
  const std::vector<NodeId> by_feed = log_slopes(graph, values, kFeed);
  std::vector<NodeId> outputs{(criterion / (criterion + criterion.with(weights.fixed))).id};
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (const NodeId slope : {by_speed[i], by_feed[i]}) {
      outputs.push_back(graph.make(Op::divide, slope, sizes[i]));
    }
  }
  slopes_.emplace(graph, outputs);
}

void SmoothPrices::set_optima(const Points& points, std::span<const double> spindle_speed,
                              std::span<const double> feed) {
  if (slopes_) slopes_->run(points, spindle_speed, feed);
}

std::vector<double> SmoothPrices::at(std::size_t lane, LimitMask binding) const {
  if (!slopes_ || (binding & kinked_) != 0) return {};
  const auto slope = [&](std::size_t i) {
    return Vec2{(*slopes_)[1 + 2 * i][lane], (*slopes_)[2 + 2 * i][lane]};
  };
  Supports supports;
  for (LimitMask rest = binding & model_.all_limits(); rest != 0; rest &= rest - 1) {
    const std::size_t limit = std::countr_zero(rest);
    if (!std::isfinite(dot(slope(1 + limit), slope(1 + limit)))) return {};
    supports.add(slope(1 + limit), limit);
  }
  const Machine& machine = model_.job().machine;
  if (!machine.spindle_speed.steps.empty()) supports.hold(0, model_, binding, true);
  if (!machine.feed.steps.empty()) supports.hold(1, model_, binding, true);
  std::vector<double> prices = least_weights(slope(0), supports, model_.limits().size());
  for (double& price : prices) price *= (*slopes_)[0][lane];
  return prices;
}

}  // namespace cutatlas
