#include "engine/formula/batch_evaluator.h"

#include <algorithm>
#include <bit>
#include <map>
#include <stdexcept>
#include <utility>

namespace cutatlas {
namespace {

constexpr std::size_t kLineLanes = 8;  // In a line of the cache.

int operand_count(const Node& step) { return step.op == Op::power ? 3 : arity(step.op); }

Column checked_column(std::span<const double> values, std::size_t count) {
  if (count > BatchEvaluator::kLanes) throw std::logic_error("more points than lanes");
  if (values.size() != 1 && values.size() < count)
    throw std::logic_error("a column is shorter than its batch");
  return {values.data(), values.size() == 1};
}

std::span<const double> column_of(std::uint32_t variable, const Points& points) {
  return variable < kMostVariables ? points[variable] : points.inputs.at(variable - kFirstInput);
}

}  // namespace

BatchEvaluator::BatchEvaluator(const Graph& graph, std::span<const NodeId> outputs) {
  share_logarithms(Tape(graph, outputs));
  assign_slots();
  columns_.resize(steps_.size());
  shared_values_.resize(steps_.size());
  for (std::uint32_t i = 0; i < steps_.size(); ++i) {
    Stage& stage = i < first_decision_step_ ? points_ : regimes_;
    const Op op = steps_[i].op;
    (op == Op::constant   ? constants_
     : op == Op::variable ? stage.variables
                          : stage.operations)
        .push_back(i);
  }
}

// A model takes many powers of few things, and the logarithm is half the cost of each.
void BatchEvaluator::share_logarithms(const Tape& tape) {
  std::vector<std::uint32_t> moved_to;
  std::map<std::uint32_t, std::uint32_t> logarithm_of;
  for (Node step : tape.steps()) {
    for (int i = 0; i < arity(step.op); ++i) step.operands[i] = moved_to[step.operands[i]];
    if (step.op == Op::power) {
      const auto [entry, is_new] = logarithm_of.try_emplace(step.operands[0], steps_.size());
      if (is_new) steps_.push_back({.op = Op::ln, .operands = {step.operands[0]}});
      step.operands = {entry->second, step.operands[1], step.operands[0]};
    }
    moved_to.push_back(steps_.size());
    steps_.push_back(step);
    if (moved_to.size() == tape.first_decision_step()) first_decision_step_ = steps_.size();
  }
  for (const std::uint32_t output : tape.outputs()) outputs_.push_back(moved_to[output]);
}

void BatchEvaluator::assign_slots() {
  const std::size_t never = steps_.size();
  slots_.resize(steps_.size());
  std::vector<std::size_t> last_use(steps_.size());
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    for (int j = 0; j < operand_count(steps_[i]); ++j) {
      const std::uint32_t operand = steps_[i].operands[j];
      const bool serves_every_regime = operand < first_decision_step_ && i >= first_decision_step_;
      last_use[operand] = serves_every_regime ? never : i;
      ++slots_[operand].readers;
    }
  }
  for (const std::uint32_t output : outputs_) last_use[output] = never;

  std::vector<std::size_t> free_strips;
  std::size_t size = 0;
  const auto take = [&](std::size_t lanes) { return std::exchange(size, size + lanes); };
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (arity(steps_[i].op) == 0) continue;  // Constants and variables are read where they are.
    slots_[i].in_strip = last_use[i] != never;
    if (slots_[i].in_strip) {
      if (free_strips.empty()) free_strips.push_back(take(FusedStep::kStripLanes));
      slots_[i].offset = free_strips.back();
      free_strips.pop_back();
    } else {
      slots_[i].offset = take(kLanes + 4 * kLineLanes);  // Or all would share the cache's sets.
    }
    for (int j = 0; j < operand_count(steps_[i]); ++j) {
      const std::uint32_t operand = steps_[i].operands[j];
      if (last_use[operand] != i || arity(steps_[operand].op) == 0) continue;
      free_strips.push_back(slots_[operand].offset);
      last_use[operand] = never;  // In x * x it dies only once.
    }
  }
  storage_.resize(size + kLineLanes);
}

void BatchEvaluator::plan(Stage& stage) {
  stage.shared.clear();
  stage.fused.clear();
  const std::size_t past_line =
      reinterpret_cast<std::uintptr_t>(storage_.data()) / sizeof(double) % kLineLanes;
  std::size_t previous = steps_.size();
  for (const std::uint32_t index : stage.operations) {
    const Node& step = steps_[index];
    const auto operands = std::span(step.operands).first(operand_count(step));
    if (std::all_of(operands.begin(), operands.end(),
                    [&](std::uint32_t operand) { return columns_[operand].shared; })) {
      columns_[index] = {&shared_values_[index], true};
      stage.shared.push_back(index);
      continue;
    }
    FusedStep fused{.op = step.op,
                    .reversed = operands.size() == 2 && operands[1] == previous,
                    .out = &storage_[kLineLanes - past_line + slots_[index].offset],
                    .out_in_strip = slots_[index].in_strip};
    for (std::size_t i = 0; i < operands.size(); ++i) {
      const std::uint32_t operand = operands[fused.reversed ? 1 - i : i];
      fused.operands[i] = {operand, slots_[operand].in_strip && !columns_[operand].shared};
    }
    fused.follows = fused.operands[0].column == previous;
    if (fused.follows && slots_[previous].in_strip && slots_[previous].readers == 1) {
      stage.fused.back().out = nullptr;
    }
    columns_[index] = {fused.out, false};
    stage.fused.push_back(fused);
    previous = index;
  }
}

inline void BatchEvaluator::compute_shared(std::size_t index) {
  const Node& step = steps_[index];
  double* const out = &shared_values_[index];
  const auto [a, b, c] = step.operands;
  if (step.op == Op::exp || step.op == Op::ln || step.op == Op::power) {
    const FusedStep one{.op = step.op, .operands = {{{a}, {b}, {c}}}, .out = out};
    return run_fused_steps({&one, 1}, columns_.data(), 1);
  }
  // The rest are exactly rounded, so one value needs no kernel to get the kernel's bits.
  const auto value = [&](int i) { return i < arity(step.op) ? columns_[step.operands[i]][0] : 0; };
  *out = apply(step.op, value(0), value(1), value(2));
}

inline BatchEvaluator::Kept BatchEvaluator::set_variable(std::size_t index, Column column) {
  Kept kept = column.shared == columns_[index].shared ? Kept::shared_values : Kept::nothing;
  if (column.shared) {
    double& value = shared_values_[index];
    if (std::bit_cast<std::uint64_t>(value) != std::bit_cast<std::uint64_t>(*column.data)) {
      kept = std::min(kept, Kept::plan);
    }
    value = *column.data;
    column.data = &value;
  }
  columns_[index] = column;
  return kept;
}

void BatchEvaluator::run_stage(Stage& stage, Kept kept, std::size_t count) {
  if (kept == Kept::nothing) plan(stage);
  if (kept != Kept::shared_values) {
    for (const std::uint32_t step : stage.shared) compute_shared(step);
  }
  if (!stage.fused.empty()) run_fused_steps(stage.fused, columns_.data(), count);
}

void BatchEvaluator::set_points(const Points& points) {
  if (points.count == 0) return;
  Kept kept = std::exchange(known_.points, Kept::nothing);
  if (kept == Kept::nothing) {
    for (const std::uint32_t i : constants_) columns_[i] = {&steps_[i].value, true};
  }
  for (const std::uint32_t i : points_.variables) {
    const Column column = checked_column(column_of(steps_[i].variable, points), points.count);
    kept = std::min(kept, set_variable(i, column));
  }
  run_stage(points_, kept, points.count);
  known_.points = Kept::shared_values;
  known_.regimes = std::min(known_.regimes, kept);
}

void BatchEvaluator::set_regimes(std::size_t count, std::span<const double> spindle_speed,
                                 std::span<const double> feed) {
  if (count == 0) return;
  Kept kept = std::exchange(known_.regimes, Kept::nothing);
  for (const std::uint32_t i : regimes_.variables) {
    const bool is_speed = steps_[i].variable == kSpindleSpeed;
    kept = std::min(kept, set_variable(i, checked_column(is_speed ? spindle_speed : feed, count)));
  }
  run_stage(regimes_, kept, count);
  known_.regimes = Kept::shared_values;
}

void BatchEvaluator::run(const Points& points, std::span<const double> spindle_speed,
                         std::span<const double> feed) {
  set_points(points);
  set_regimes(points.count, spindle_speed, feed);
}

}  // namespace cutatlas
