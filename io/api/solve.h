// The best regime at one point.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/optimum/exact/feasible_polygon.h"
#include "io/answer/tool_comparison.h"
#include "io/api/request.h"
#include "io/study/elasticity_answer.h"

namespace cutatlas {

struct SolveRequest {
  JobSource source;

  // The job's variables, the categories, and "spindle_speed" or "feed" to hold it; '-' serves for
  // '_'. The tool "best" compares them all.
  TypedValues values;
  std::vector<std::string> other_options;  // What an unknown name may be a slip for.
  bool polygon = false, elasticities = false;
};

class Solution {
 public:
  // Throws InputError for a faulty job or request. A point with no regime is a solution too.
  Solution(SolveRequest request, const Warn& warn);

  [[nodiscard]] Status status() const;
  [[nodiscard]] nlohmann::ordered_json json() const;
  [[nodiscard]] std::string text(UnitSystem units) const;

  // Of the regime. They belong after it, and beside its JSON too.
  [[nodiscard]] Diagnostics warnings() const;

 private:
  std::vector<MemberAnswer> ranked_;    // The first is the answer.
  std::shared_ptr<const Model> model_;  // Its own, or a typical one where it has no data.
  Point point_;
  bool compares_tools_ = false;
  std::optional<FeasiblePolygon> polygon_;
  std::optional<ElasticityAnswer> elasticities_;
};

}  // namespace cutatlas
