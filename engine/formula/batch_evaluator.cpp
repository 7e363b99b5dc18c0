#include "engine/formula/batch_evaluator.h"

#include <algorithm>
#include <stdexcept>

namespace cutatlas {
namespace {

constexpr std::size_t kCacheLine = 64;

std::span<const double> column_of(std::uint32_t variable, const Points& points,
                                  std::span<const double> spindle_speed,
                                  std::span<const double> feed) {
  // clang-format off
  switch (variable) {
    case kMachinability: return points.machinability;
    case kDiameter: return points.diameter;
    case kDepth: return points.depth;
    case kSpindleSpeed: return spindle_speed;
    case kFeed: return feed;
    default: return points.inputs.at(variable - kFirstInput);
  }
  // clang-format on
}

}  // namespace

BatchEvaluator::BatchEvaluator(const Graph& graph, std::span<const NodeId> outputs)
    : tape_(graph, outputs), slots_(tape_.steps().size()), columns_(tape_.steps().size()) {
  const std::vector<Node>& steps = tape_.steps();
  std::vector<std::size_t> last_use(steps.size());
  for (std::size_t i = 0; i < steps.size(); ++i) {
    for (int j = 0; j < arity(steps[i].op); ++j) last_use[steps[i].operands[j]] = i;
  }
  for (const std::uint32_t output : tape_.outputs()) last_use[output] = steps.size();

  std::vector<std::uint32_t> free_slots;
  std::uint32_t slot_count = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (arity(steps[i].op) == 0) continue;  // Constants and variables are read where they are.
    if (free_slots.empty()) free_slots.push_back(slot_count++);
    slots_[i] = free_slots.back();
    free_slots.pop_back();
    for (int j = 0; j < arity(steps[i].op); ++j) {
      const std::uint32_t operand = steps[i].operands[j];
      if (last_use[operand] != i || arity(steps[operand].op) == 0) continue;
      free_slots.push_back(slots_[operand]);
      last_use[operand] = 0;  // In x * x it dies only once.
    }
  }
  storage_.resize(slot_count * kLanes + kCacheLine / sizeof(double));
}

void BatchEvaluator::run(const Points& points, std::span<const double> spindle_speed,
                         std::span<const double> feed) {
  if (points.count > kLanes) throw std::logic_error("more points than lanes");
  if (points.count == 0) return;
  const std::size_t misalignment = reinterpret_cast<std::uintptr_t>(storage_.data()) % kCacheLine;
  double* const slots = storage_.data() + (kCacheLine - misalignment) / sizeof(double);

  const std::vector<Node>& steps = tape_.steps();
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Node& step = steps[i];
    if (step.op == Op::constant) {
      columns_[i] = {&step.value, true};
    } else if (step.op == Op::variable) {
      const auto column = column_of(step.variable, points, spindle_speed, feed);
      if (column.size() != 1 && column.size() < points.count) {
        throw std::logic_error("a column is shorter than its batch");
      }
      columns_[i] = {column.data(), column.size() == 1};
    } else {
      const auto [a, b, c] = step.operands;
      const bool shared = std::all_of(step.operands.begin(), step.operands.begin() + arity(step.op),
                                      [&](NodeId operand) { return columns_[operand].shared; });
      double* const out = slots + slots_[i] * kLanes;
      apply_to_columns(step.op, columns_[a], columns_[b], columns_[c], shared ? 1 : points.count,
                       out);
      columns_[i] = {out, shared};
    }
  }
}

}  // namespace cutatlas
