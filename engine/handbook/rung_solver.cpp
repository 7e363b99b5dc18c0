#include "engine/handbook/rung_solver.h"

#include <algorithm>
#include <limits>
#include <string>
#include <utility>

namespace cutatlas {
namespace {

std::string unused_name(const Job& job, std::string name) {
  const auto taken = [&](const std::vector<Definition>& definitions) {
    return std::any_of(definitions.begin(), definitions.end(),
                       [&](const Definition& definition) { return definition.name == name; });
  };
  while (taken(job.parameters) || taken(job.responses) || taken(job.limits)) name += '_';
  return name;
}

std::shared_ptr<const Model> with_life_limit(Job job, LifeMeasure measure) {
  const std::string bound = unused_name(job, "rung_life");
  const std::string life = measure == LifeMeasure::length ? "tool_life" : "tool_life_time";
  job.parameters.push_back({.name = bound, .formula = 1});
  job.limits.push_back(
      {.name = unused_name(job, "rung"), .formula = Formula(life + " >= " + bound)});
  job.study.reset();
  return std::make_shared<const Model>(std::move(job),
                                       std::vector<FreeInput>{{"parameters." + bound}});
}

}  // namespace

RungSolver::RungSolver(const Model& model, LifeMeasure measure)
    : measure_(measure),
      own_limits_((LimitMask{1} << model.job().limits.size()) - 1),
      model_(with_life_limit(model.job(), measure)),
      solver_(*model_, {.objective = Objective::feed_rate}) {}

void RungSolver::solve(const PointList& points, std::vector<Draft>& drafts) {
  if (drafts.empty()) return;
  std::vector<double> bounds;
  bounds.reserve(drafts.size());
  for (const Draft& draft : drafts) bounds.push_back(draft.least_life);
  const PointList where = points_of(drafts, points);
  Points view = where.view();
  view.inputs = {bounds};

  const Optima& optima = solver_.solve(view);
  for (std::size_t i = 0; i < drafts.size(); ++i) {
    Draft& draft = drafts[i];
    const LimitMask binding = optima.binding[i];
    const bool found = is_usable(*model_, optima.status[i], binding);
    draft.rung.regime = {optima.spindle_speed[i], optima.feed[i]};
    draft.rung.binding = (binding & own_limits_) | ((binding >> 1U) & ~own_limits_);
    draft.life = found ? life_in(measure_, optima.tool_life[i], draft.rung.regime)
                       : std::numeric_limits<double>::quiet_NaN();
  }
}

}  // namespace cutatlas
