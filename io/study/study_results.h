// The study in an atlas as plain types, for some outer points.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/study/elasticities.h"
#include "engine/sweep/product.h"

namespace cutatlas {

class AtlasReader;

// Numbers are NaN where the status is not `optimal`. Masks are those of `Model::limit_names`.
struct ScenarioResult {
  Status status = Status::infeasible;
  double spindle_speed = 0, feed = 0, objective = 0;
  double regret = 0;  // A share; +inf where the job's own optimum breaks a limit here.
  LimitMask binding = 0;
  bool extrapolated = false;
};

// Where the binding limits change along one axis, the other inputs being the job's own.
struct BindingChange {
  std::string key;  // Of the axis.
  double value = 0;
  std::optional<LimitMask> below, above;  // Nothing where there is no optimum.
};

struct Estimate {
  double value = 0, low = 0, high = 0;  // With its 95 % confidence interval.
};

// The shares of the optimal objective's variance that one uncertain input explains.
struct SobolIndices {
  std::string key;
  Estimate first, total;
};

struct OptimumQuantile {
  double probability = 0;
  double objective = 0, spindle_speed = 0, feed = 0, tool_life = 0;
};

struct RobustResult {
  Status status = Status::infeasible;
  double spindle_speed = 0, feed = 0;
  double objective = 0;  // Its mean over the samples.
  double share = 0;      // Of the samples in which it is feasible.
  LimitMask binding = 0;
  bool extrapolated = false;
};

struct UncertaintyResult {
  std::vector<OptimumQuantile> quantiles;
  std::vector<SobolIndices> indices;
  double mean_objective = 0;  // Of each sample's own optimum.
  double infeasible_share = 0, unbounded_share = 0;
  double kept_share = 0;  // Of the samples in which the job's own optimum is feasible.
  RobustResult robust;
};

struct PointStudy {
  std::vector<Elasticity> elasticities;   // One for each of `StudyResults::inputs`.
  std::vector<ScenarioResult> scenarios;  // Row-major over `StudyResults::axes`.
  std::vector<BindingChange> changes;
  std::optional<UncertaintyResult> uncertainty;
};

struct StudyResults {
  std::vector<std::string> inputs;  // "economics.tool_price"

  // Rows of scenarios come first, as an axis with labels. The others follow `StudySpec::axes`.
  std::vector<Dimension> axes;
  std::vector<PointStudy> points;  // As they were asked for.
};

// `model` is that of the atlas's job, which has a study. `points` are indices as `outer_point`
// takes them. Each call passes over the whole study, so ask for all the points at once.
[[nodiscard]] StudyResults read_study_results(const AtlasReader& atlas, const Model& model,
                                              std::span<const std::size_t> points,
                                              bool with_scenarios = true);

}  // namespace cutatlas
