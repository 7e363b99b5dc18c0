#include "engine/optimum/answer.h"

#include "engine/model/check_job.h"
#include "engine/model/regime_evaluator.h"

namespace cutatlas {
namespace {

Assessment assess(const Model& model, const Point& point, Regime regime) {
  RegimeEvaluator evaluator(model);
  const Outcomes& outcomes = evaluator.evaluate(point, regime);
  Assessment assessment{{},
                        outcomes.broken[0] | model.off_steps(regime.spindle_speed, regime.feed),
                        outcomes.binding[0],
                        outcomes.extrapolated[0] != 0};
  for (const std::vector<double>& column : outcomes.values) assessment.values.push_back(column[0]);
  return assessment;
}

}  // namespace

Status Answer::status() const {
  if (!given) return optimum.status;
  return given->broken == 0 ? Status::optimal : Status::infeasible;
}

Answer answer_for(const Model& model, const Point& point, std::optional<double> spindle_speed,
                  std::optional<double> feed) {
  if (Diagnostics faults = check_points(model, Points::repeat(point)); !faults.empty()) {
    throw InputError(std::move(faults));
  }
  const bool both = spindle_speed && feed;
  const SolverOptions holds{.spindle_speed = spindle_speed, .feed = feed};
  Answer answer{point, both ? Solver(model).explain(point, Regime{*spindle_speed, *feed})
                            : Solver(model, holds).explain(point)};
  if (answer.optimum.status == Status::optimal)
    answer.best = assess(model, point, answer.optimum.regime);
  if (both) answer.given = assess(model, point, {*spindle_speed, *feed});
  if (answer.given && answer.best) {
    const double today = answer.given->values[&model.objective() - model.quantities().data()];
    const double sign = is_maximised(model.job().objective) ? 1 : -1;
    answer.saving = {sign * (answer.optimum.objective - today),
                     sign * 100 * (answer.optimum.objective / today - 1)};
  }
  return answer;
}

}  // namespace cutatlas
