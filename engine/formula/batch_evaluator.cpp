#include "engine/formula/batch_evaluator.h"

#include <algorithm>
#include <bit>
#include <map>
#include <stdexcept>
#include <utility>

namespace cutatlas {
namespace {

constexpr std::size_t kCacheLine = 64;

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
      step.operands[2] = entry->second;
    }
    moved_to.push_back(steps_.size());
    steps_.push_back(step);
    if (moved_to.size() == tape.first_decision_step()) first_decision_step_ = steps_.size();
  }
  for (const std::uint32_t output : tape.outputs()) outputs_.push_back(moved_to[output]);
}

void BatchEvaluator::assign_slots() {
  const std::size_t never = steps_.size();
  std::vector<std::size_t> last_use(steps_.size());
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    for (int j = 0; j < operand_count(steps_[i]); ++j) {
      const std::uint32_t operand = steps_[i].operands[j];
      const bool serves_every_regime = operand < first_decision_step_ && i >= first_decision_step_;
      last_use[operand] = serves_every_regime ? never : i;
    }
  }
  for (const std::uint32_t output : outputs_) last_use[output] = never;

  slots_.resize(steps_.size());
  std::vector<std::uint32_t> free_slots;
  std::uint32_t slot_count = 0;
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (arity(steps_[i].op) == 0) continue;  // Constants and variables are read where they are.
    if (free_slots.empty()) free_slots.push_back(slot_count++);
    slots_[i] = free_slots.back();
    free_slots.pop_back();
    for (int j = 0; j < operand_count(steps_[i]); ++j) {
      const std::uint32_t operand = steps_[i].operands[j];
      if (last_use[operand] != i || arity(steps_[operand].op) == 0) continue;
      free_slots.push_back(slots_[operand]);
      last_use[operand] = never;  // In x * x it dies only once.
    }
  }
  storage_.resize(slot_count * kLanes + kCacheLine / sizeof(double));
}

inline void BatchEvaluator::compute(std::size_t index, std::size_t count) {
  const Node& step = steps_[index];
  const Column& a = columns_[step.operands[0]];
  const Column& b = operand_count(step) > 1 ? columns_[step.operands[1]] : a;
  const Column& c = operand_count(step) > 2 ? columns_[step.operands[2]] : a;
  const bool shared = a.shared && b.shared && c.shared;
  const std::size_t misalignment = reinterpret_cast<std::uintptr_t>(storage_.data()) % kCacheLine;
  double* const out =
      shared ? &shared_values_[index]
             : &storage_[(kCacheLine - misalignment) / sizeof(double) + slots_[index] * kLanes];
  columns_[index] = {out, shared};
  // These four are exactly rounded, so one value needs no kernel to get the kernel's bits.
  if (shared && step.op >= Op::add && step.op <= Op::divide) {
    *out = apply(step.op, *a.data, *b.data);
  } else if (step.op == Op::power) {
    raise_columns(a, b, c, shared ? 1 : count, out);
  } else {
    apply_to_columns(step.op, a, b, c, shared ? 1 : count, out);
  }
}

// Whether the shared values that follow from the variable are as they were.
inline bool BatchEvaluator::set_variable(std::size_t index, Column column) {
  bool same = column.shared == columns_[index].shared;
  if (column.shared) {
    double& kept = shared_values_[index];
    same = same && std::bit_cast<std::uint64_t>(kept) == std::bit_cast<std::uint64_t>(*column.data);
    kept = *column.data;
    column.data = &kept;
  }
  columns_[index] = column;
  return same;
}

void BatchEvaluator::run_stage(Stage& stage, bool known, std::size_t count) {
  if (!known) stage.in_lanes.clear();
  for (const std::uint32_t step : known ? stage.in_lanes : stage.operations) {
    compute(step, count);
    if (!known && !columns_[step].shared) stage.in_lanes.push_back(step);
  }
}

void BatchEvaluator::set_points(const Points& points) {
  if (points.count == 0) return;
  bool same = std::exchange(known_.points, false);
  if (!same) {
    for (const std::uint32_t i : constants_) columns_[i] = {&steps_[i].value, true};
  }
  for (const std::uint32_t i : points_.variables) {
    same &= set_variable(i, checked_column(column_of(steps_[i].variable, points), points.count));
  }
  run_stage(points_, same, points.count);
  known_.points = true;
  known_.regimes = known_.regimes && same;
}

void BatchEvaluator::set_regimes(std::size_t count, std::span<const double> spindle_speed,
                                 std::span<const double> feed) {
  if (count == 0) return;
  bool same = std::exchange(known_.regimes, false);
  for (const std::uint32_t i : regimes_.variables) {
    const bool is_speed = steps_[i].variable == kSpindleSpeed;
    same &= set_variable(i, checked_column(is_speed ? spindle_speed : feed, count));
  }
  run_stage(regimes_, same, count);
  known_.regimes = true;
}

void BatchEvaluator::run(const Points& points, std::span<const double> spindle_speed,
                         std::span<const double> feed) {
  set_points(points);
  set_regimes(points.count, spindle_speed, feed);
}

}  // namespace cutatlas
