// The study in an atlas as plain types, for some outer points.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "engine/study/point_study.h"
#include "engine/tiling/product.h"

namespace cutatlas {

class AtlasReader;

// Numbers are NaN where the status is not `optimal`. Masks are those of `StudyLimits`.
struct ScenarioResult {
  Status status = Status::infeasible;
  double spindle_speed = 0, feed = 0, objective = 0;
  double regret = 0;  // A share; +inf where the job's own optimum breaks a limit here.
  LimitMask binding = 0;
  bool extrapolated = false;
};

// Its `changes` are only those that exist.
struct PointStudy : PointFindings {
  std::vector<ScenarioResult> scenarios;  // Row-major over `StudyResults::axes`.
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

// Every outer point in order, in flat memory, without its scenarios.
void for_each_point_study(const AtlasReader& atlas, const Model& model,
                          const std::function<void(std::size_t point, const PointStudy&)>& use);

// Every scenario of each outer point in turn, in flat memory.
void for_each_scenario(
    const AtlasReader& atlas, const Model& model,
    const std::function<void(std::size_t point, std::size_t scenario, const ScenarioResult&)>& use);

}  // namespace cutatlas
