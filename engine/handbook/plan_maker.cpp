#include "engine/handbook/plan_maker.h"

#include <algorithm>
#include <utility>

#include "engine/model/check_job.h"

namespace cutatlas {

PlanMaker::PlanMaker(const Model& model, double length_unit) : model_(&model), solver_(model) {
  for (const PassModel& kind : model.planning().value().kinds) {
    kinds_.push_back({kind.model.get(), Rounder(*kind.model, LifeMeasure::minutes, length_unit),
                      RegimeEvaluator(*kind.model)});
  }
}

Ladders PlanMaker::make(PointList points, const std::optional<KnownOptima>& /*known*/) {
  Ladders ladders{.points = std::move(points)};
  ladders.values.resize(model_->quantities().size());
  const Points view = ladders.points.view();
  const Optima& optima = solver_.solve(view);
  for (std::size_t row = 0; row < view.count; ++row) {
    if (optima.status[row] == Status::invalid) throw InputError(check_points(*model_, view));
    Ladder& ladder = ladders.ladders.emplace_back(
        Ladder{.status = shop_status(*model_, optima.status[row], optima.binding[row]),
               .effective_machinability = view.at(row)[kMachinability],
               .first_rung = ladders.rungs.size(),
               .gap = optima.gap.empty() ? 0 : optima.gap[row]});
    if (ladder.status != Status::optimal) continue;
    for (const Pass& pass : solver_.passes(row)) add_pass(view.at(row), pass, ladders);
    ladder.rung_count = ladders.rungs.size() - ladder.first_rung;
  }
  for (std::size_t row = 0; row < view.count; ++row) {
    Ladder& ladder = ladders.ladders[row];
    if (ladder.status == Status::infeasible) ladder.conflict = solver_.explain(view, row).conflict;
  }
  for (Kind& kind : kinds_) round(kind, ladders);
  return ladders;
}

void PlanMaker::add_pass(const Point& part, const Pass& pass, Ladders& ladders) {
  const Model* own = &model_of_pass(*model_, pass);
  Kind& kind = *std::find_if(kinds_.begin(), kinds_.end(),
                             [&](const Kind& known) { return known.model == own; });
  kind.points.push_back(point_of_pass(*model_, part, pass));
  kind.rungs.push_back(ladders.rungs.size());
  ladders.rungs.push_back({.regime = {pass.values[0], pass.values[1]},
                           .best_for = objective_bit(model_->job().objective),
                           .binding = pass.binding});
  ladders.passes.push_back({pass.kind, pass.diameter, pass.depth});
  for (std::size_t i = 0; i < pass.values.size(); ++i) ladders.values[i].push_back(pass.values[i]);
}

// A first pass also carries what counts once, so sums change by what the rounding changes.
void PlanMaker::round(Kind& kind, Ladders& ladders) const {
  if (kind.rungs.empty()) return;
  std::vector<Draft> drafts;
  drafts.reserve(kind.rungs.size());
  for (const std::size_t rung : kind.rungs) {
    drafts.push_back(
        {.point = drafts.size(), .aim = model_->job().objective, .rung = ladders.rungs[rung]});
  }
  const auto evaluate = [&] {
    std::vector<double> speeds(drafts.size()), feeds(drafts.size());
    for (const Draft& draft : drafts) {
      speeds[draft.point] = draft.rung.regime.spindle_speed;
      feeds[draft.point] = draft.rung.regime.feed;
    }
    return kind.evaluator.evaluate(kind.points.view(), speeds, feeds);
  };
  const Outcomes exact = evaluate();
  kind.rounder.round(kind.points, drafts);
  const Outcomes rounded = evaluate();
  for (const Draft& draft : drafts) {
    const std::size_t rung = kind.rungs[draft.point];
    ladders.rungs[rung] = draft.rung;
    ladders.rungs[rung].extrapolated = rounded.extrapolated[draft.point] != 0;
    for (std::size_t i = 0; i < ladders.values.size(); ++i) {
      const std::string& name = model_->quantities()[i].name;
      if (kind.model->find_quantity(name) == nullptr) continue;
      const std::size_t own = column_of(*kind.model, name);
      double& value = ladders.values[i][rung];
      value = rounded.values[own][draft.point] +
              (adds_up(i) ? value - exact.values[own][draft.point] : 0);
    }
  }
  kind.points.clear();
  kind.rungs.clear();
}

}  // namespace cutatlas
