// What a study finds at each outer point, apart from its scenarios.
#pragma once

#include <optional>
#include <vector>

#include "engine/study/binding_changes.h"
#include "engine/study/elasticities.h"
#include "engine/study/uncertainty.h"

namespace cutatlas {

struct PointFindings {
  std::vector<Elasticity> elasticities;  // One for each of `study_inputs`.
  std::vector<BindingChange> changes;    // `kMostBindingChanges` for each axis, NaN if unused.
  std::optional<UncertaintyResult> uncertainty;
};

// Not for two threads at once; copy it.
class PointStudySolver {
 public:
  // The model has a study and no free inputs, and must outlive the solver.
  explicit PointStudySolver(const Model& model);

  [[nodiscard]] std::vector<PointFindings> solve(const Points& points);

 private:
  ElasticitySolver elasticities_;
  std::vector<BindingChangeFinder> finders_;
  std::optional<UncertaintySolver> uncertainty_;
};

}  // namespace cutatlas
