#include "engine/lookup/comparison.h"

#include <array>
#include <cmath>

namespace cutatlas {

GivenRegimeJudge::GivenRegimeJudge(const Model& model)
    : model_(model),
      evaluator_(model, std::array{model.quantity("tool_life").node, model.objective().node}) {}

std::vector<GivenRegime> GivenRegimeJudge::compare(const Points& points,
                                                   std::span<const double> spindle_speed,
                                                   std::span<const double> feed,
                                                   const LookupRows& optima) {
  const Outcomes& outcomes = evaluator_.evaluate(points, spindle_speed, feed);
  const std::size_t objective = &model_.objective() - model_.quantities().data();
  const double sign = is_maximised(model_.job().objective) ? 1 : -1;
  std::vector<GivenRegime> regimes(points.count);
  for (std::size_t row = 0; row < points.count; ++row) {
    const Status status = optima.verdict(row).status;
    if (std::isnan(spindle_speed[row]) || std::isnan(feed[row]) || status == Status::out_of_range ||
        status == Status::invalid) {
      continue;
    }
    GivenRegime& given = regimes[row];
    given.violations = outcomes.broken[row] | model_.off_steps(spindle_speed[row], feed[row]);
    const bool survives = (given.violations & model_.backstop()) == 0;
    given.tool_life = survives ? outcomes.values[0][row] : 0;
    if (!survives) continue;
    given.objective = outcomes.values[1][row];
    given.saving = sign * (optima.values(row)[objective] - given.objective);
    given.saving_percent = 100 * given.saving / given.objective;
  }
  return regimes;
}

void SavingTotal::add(const GivenRegime& regime) {
  breaking += regime.violations != 0 ? 1 : 0;
  if (std::isnan(regime.saving)) return;
  ++rows;
  given += regime.objective;
  saving += regime.saving;
}

void SavingTotal::add(const SavingTotal& other) {
  rows += other.rows;
  breaking += other.breaking;
  given += other.given;
  saving += other.saving;
}

}  // namespace cutatlas
