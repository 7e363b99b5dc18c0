// Where moving one input makes other limits bind.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/passes/plan_solver.h"
#include "engine/study/study_limits.h"

namespace cutatlas {

constexpr std::size_t kMostBindingChanges = 4;  // Along one axis, at one outer point.

// Where the binding limits change along one axis, the other inputs being the job's own.
struct BindingChange {
  std::string key;  // Of the axis.
  double value = 0;
  std::optional<LimitMask> below, above;  // In the bits of `StudyLimits`; nothing with no optimum.
};

// Not for two threads at once; copy it. The axis, one of the model's study, must outlive it.
class BindingChangeFinder {
 public:
  BindingChangeFinder(const Model& model, const StudyAxis& axis);

  // The first changes from the axis's low end, each to 1e-6 of its value. A change that is undone
  // before the axis's next value goes unseen.
  [[nodiscard]] std::vector<BindingChange> find(Point point);

 private:
  using Binding = std::optional<LimitMask>;

  Binding binding_at(Point& point, double value);

  const StudyAxis& axis_;
  StudyLimits limits_;
  std::shared_ptr<const Model> model_;
  PlanSolver solver_;
};

}  // namespace cutatlas
