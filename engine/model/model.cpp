#include "engine/model/model.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/base/words.h"
#include "engine/model/model_builder.h"
#include "engine/model/names.h"

namespace cutatlas {
namespace {

bool on_a_step(const std::vector<double>& steps, double value) {
  const auto above = std::lower_bound(steps.begin(), steps.end(), value * (1 - kBindingTolerance));
  return steps.empty() || (above != steps.end() && *above <= value * (1 + kBindingTolerance));
}

}  // namespace

Model::Model(Job job, std::vector<FreeInput> free_inputs)
    : job_(std::move(job)), free_inputs_(std::move(free_inputs)) {
  Diagnostics faults;
  ModelBuilder(*this, faults).build();
  if (!faults.empty()) throw InputError(std::move(faults));
}

Model::Model(Job job, Diagnostics& faults) : job_(std::move(job)) {
  ModelBuilder(*this, faults).build();
}

const Quantity* Model::find_quantity(std::string_view name) const {
  const std::string_view wanted = full_name(name);
  for (const Quantity& quantity : quantities_) {
    if (quantity.name == wanted) return &quantity;
  }
  return nullptr;
}

const Quantity& Model::quantity(std::string_view name) const {
  if (const Quantity* found = find_quantity(name)) return *found;
  std::vector<std::string> names;
  names.reserve(quantities_.size());
  for (const Quantity& known : quantities_) names.push_back(known.name);
  const std::string guess = did_you_mean(name, names);
  throw InputError(fmt::format("the job has no quantity '{}'", name),
                   guess.empty() ? "it has " + list_in_words(names) : guess);
}

LimitMask Model::limit_bit(std::string_view name) const {
  for (std::size_t i = 0; i < limits_.size(); ++i) {
    if (limits_[i].name == name) return LimitMask{1} << i;
  }
  return 0;
}

std::vector<std::string> Model::limit_names(LimitMask mask) const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < limits_.size(); ++i) {
    if (((mask >> i) & 1U) != 0) names.push_back(limits_[i].name);
  }
  if ((mask & kPassDepths) != 0) names.emplace_back("pass_depths");
  if ((mask & kSpeedSteps) != 0) names.emplace_back("machine_spindle_speed_steps");
  if ((mask & kFeedSteps) != 0) names.emplace_back("machine_feed_steps");
  return names;
}

LimitMask Model::off_steps(double spindle_speed, double feed) const {
  return (on_a_step(job_.machine.spindle_speed.steps, spindle_speed) ? 0 : kSpeedSteps) |
         (on_a_step(job_.machine.feed.steps, feed) ? 0 : kFeedSteps);
}

Criterion Model::criterion(Objective objective) const {
  return criteria_.at(static_cast<std::size_t>(objective));
}

Point Model::complete(Point point) const {
  if (!defaults_) return point;
  ScalarEvaluator values = *defaults_;
  values.set_point(point);
  const std::vector<Variable>& variables = job_.grid.variables;
  for (std::size_t i = 0; i < variables.size(); ++i) point[variables[i].slot] = values[i];
  return point;
}

NodeId Model::input(std::string_view key) const {
  for (const auto& [known, node] : inputs_) {
    if (known == key) return node;
  }
  throw InputError(fmt::format("the job has no number '{}'", key));
}

}  // namespace cutatlas
