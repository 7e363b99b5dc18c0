#include "engine/optimum/interval/interval_model.h"

#include <algorithm>
#include <cmath>

namespace cutatlas {
namespace {

// A bound gives each limit this much room, relative to its size, for the rounding of its figures.
constexpr double kLimitSlack = 1e-11;

// A limit that is free of the decisions is judged by its excess, as the feasibility check does.
std::vector<NodeId> parts_and_sides(const Model& model, std::span<const NodeId> parts) {
  std::vector<NodeId> nodes(parts.begin(), parts.end());
  for (const Limit& limit : model.limits()) {
    const bool moves = model.graph().on_decisions(limit.excess);
    nodes.insert(nodes.end(), {moves ? limit.lesser : limit.excess, limit.greater});
  }
  return nodes;
}

std::vector<std::uint32_t> figure_steps_of(const Tape& tape) {
  std::vector<std::uint32_t> steps = tape.outputs();
  for (std::size_t i = tape.first_decision_step(); i < tape.steps().size(); ++i) {
    const Node& step = tape.steps()[i];
    steps.insert(steps.end(), step.operands.begin(), step.operands.begin() + arity(step.op));
  }
  std::erase_if(steps, [&](std::uint32_t step) { return step >= tape.first_decision_step(); });
  std::sort(steps.begin(), steps.end());
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
  return steps;
}

// A tape begins with the nodes that are free of the decisions, in the graph's order.
std::vector<NodeId> nodes_of_steps(const Graph& graph, std::span<const NodeId> outputs,
                                   std::vector<std::uint32_t> steps) {
  std::vector<NodeId> fixed = graph.needed_by(outputs);
  std::erase_if(fixed, [&](NodeId id) { return graph.on_decisions(id); });
  for (std::uint32_t& step : steps) step = fixed[step];
  return steps;
}

}  // namespace

IntervalModel::IntervalModel(const Graph& graph, const std::vector<NodeId>& outputs)
    : tape_(graph, outputs),
      figure_steps_(figure_steps_of(tape_)),
      figure_batch_(graph, nodes_of_steps(graph, outputs, figure_steps_)),
      figures_(figure_steps_.size()),
      values_(tape_.steps().size()) {}

IntervalModel::IntervalModel(const Model& model, const Graph& graph, std::span<const NodeId> parts)
    : IntervalModel(graph, parts_and_sides(model, parts)) {
  part_count_ = parts.size();
  for (const Limit& limit : model.limits()) is_fixed_.push_back(!graph.on_decisions(limit.excess));
}

void IntervalModel::compute_figures(const Points& samples) {
  for (std::vector<double>& figure : figures_) figure.clear();
  for (std::size_t first = 0; first < samples.count; first += BatchEvaluator::kLanes) {
    const std::size_t count = std::min(BatchEvaluator::kLanes, samples.count - first);
    figure_batch_.set_points(samples.slice(first, count));
    for (std::size_t i = 0; i < figures_.size(); ++i) {
      const Column column = figure_batch_[i];
      const bool known = column.shared && first > 0 && figures_[i].size() == 1;
      if (!known)
        figures_[i].insert(figures_[i].end(), column.data,
                           column.data + (column.shared ? 1 : count));
    }
  }
}

IntervalModel::Id IntervalModel::lower_figure(std::size_t figure) {
  std::vector<double>& values = figures_[figure];
  const auto all = [&](auto holds) { return std::all_of(values.begin(), values.end(), holds); };
  if (values.size() == 1 || all([&](double value) { return value == values[0]; }))
    return algebra.number(values[0]);
  const int sign = values[0] > 0 ? 1 : -1;
  const bool in_logs = all([&](double value) { return sign * value > 0 && !std::isinf(value); });
  if (in_logs) {
    for (double& value : values) value = std::log(sign * value);
  }
  values.resize(values.size() + kBoxLanes, values.back());
  sample_inputs_.push_back({figure, 0});
  return algebra.sample_input(in_logs ? sign : 0, sample_inputs_.back().given);
}

void IntervalModel::lower(const Points& samples) {
  compute_figures(samples);
  algebra.clear();
  limits.clear();
  sample_inputs_.clear();
  for (std::size_t i = 0; i < figures_.size(); ++i) values_[figure_steps_[i]] = lower_figure(i);
  for (std::size_t i = tape_.first_decision_step(); i < values_.size(); ++i) {
    const Node& step = tape_.steps()[i];
    const auto [a, b, c] = step.operands;
    values_[i] = step.op == Op::variable
                     ? step.variable - kSpindleSpeed
                     : algebra.apply(step.op, values_[a], values_[b], values_[c]);
  }
}

std::array<IntervalModel::Id, 2> IntervalModel::sides(std::size_t limit) {
  const std::size_t first = part_count_ + 2 * limit;
  return {part(first), is_fixed_[limit] ? algebra.number(kFeasibilityTolerance) : part(first + 1)};
}

void IntervalModel::add_limit(Id lesser, Id greater) {
  const auto [gap, size] = algebra.compare(lesser, greater);
  if (gap.count == 0 && gap.constant <= 0) return;
  limits.push_back({.source = algebra.program.hold(gap), .slack = kLimitSlack * size});
}

void IntervalModel::add_limits(LimitMask enabled) {
  for (std::size_t i = 0; i < is_fixed_.size(); ++i) {
    if (((enabled >> i) & 1U) == 0) continue;
    const auto [lesser, greater] = sides(i);
    add_limit(lesser, greater);
  }
}

void IntervalModel::finish(Id value) {
  loss = {algebra.hold(value)};
  outputs_.assign(1, loss.source);
  for (const Inequality& limit : limits) outputs_.push_back(limit.source);
  algebra.program.keep(outputs_);
}

void IntervalModel::load_samples(std::size_t first) {
  for (const auto [figure, given] : sample_inputs_) {
    Enclosures& input = algebra.program.registers()[given];
    std::copy_n(&figures_[figure][first], kBoxLanes, input.low.begin());
    input.high = input.low;
  }
}

std::optional<Assumption> IntervalModel::side_near(const Enclosures* registers, std::uint32_t seam,
                                                   const Assumption* assumed,
                                                   double distance) const {
  const IntervalProgram& program = algebra.program;
  const Seam& at = program.seams()[seam];
  if (!program.is_kept(at.out) || program.facts(at.out).uncertain) return std::nullopt;
  const Enclosure gap(registers, {at.source}, 0);
  const double border = at.kind == Seam::Kind::floor ? std::round(gap.value()) : 0;
  for (const Assumption* one = assumed; one != nullptr; one = one->earlier) {
    if (one->seam == seam && one->border == border) return std::nullopt;
  }
  if (!(std::abs(gap.value() - border) < distance * gap.steepness())) return std::nullopt;
  const double closed = kClosedShare * at.open_margin(border);
  return {{assumed, seam, border,
           gap.value() - border > (at.kind == Seam::Kind::floor ? -closed : closed)}};
}

Regime IntervalModel::regime_at(Vec2 at) const {
  const auto snapped = [&](std::size_t axis) {
    const double value = std::exp(at[axis]);
    double nearest = value;
    double distance = 3 * kLimitSlack * value;
    for (const double landmark : algebra.landmarks[axis]) {
      if (!(std::abs(landmark - value) < distance)) continue;
      nearest = landmark;
      distance = std::abs(landmark - value);
    }
    return nearest;
  };
  return {snapped(0), snapped(1)};
}

}  // namespace cutatlas
