#include "engine/handbook/ladder_maker.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "engine/base/words.h"
#include "engine/handbook/rung_lives.h"
#include "engine/model/check_job.h"

namespace cutatlas {
namespace {

// A rung is beaten by one that is as fast and lasts as long, which takes its marks. Lives in
// minutes are compared in millimetres, since more minutes that cut less are of no use, unless the
// job asked for those minutes. Leaves the drafts by point, slowest first.
void drop_beaten_rungs(const Job& job, std::vector<Draft>& drafts) {
  const bool to_length = life_measure(job) == LifeMeasure::minutes && !chooses_rungs(job);
  const auto life = [&](const Draft& draft) {
    return to_length ? draft.life * feed_rate_of(draft.rung.regime) : draft.life;
  };
  const auto order = [](const Draft& draft) {
    return std::tuple(draft.point, feed_rate_of(draft.rung.regime), draft.life, draft.rung.best_for,
                      draft.least_life);
  };
  std::sort(drafts.begin(), drafts.end(),
            [&](const Draft& a, const Draft& b) { return order(a) < order(b); });
  std::vector<Draft> kept;
  kept.reserve(drafts.size());
  for (Draft draft : drafts) {
    const auto has_rival = [&] { return !kept.empty() && kept.back().point == draft.point; };
    while (has_rival() && life(kept.back()) <= life(draft)) {
      draft.rung.best_for |= kept.back().rung.best_for;
      kept.pop_back();
    }
    if (has_rival() && as_fast(kept.back().rung.regime, draft.rung.regime)) {
      kept.back().rung.best_for |= draft.rung.best_for;
    } else {
      kept.push_back(draft);
    }
  }
  drafts = std::move(kept);
}

}  // namespace

LadderMaker::LadderMaker(const Model& model, double length_unit)
    : model_(&model),
      solver_(model),
      drafter_(model),
      rounder_(model, life_measure(model.job()), length_unit),
      start_evaluator_(
          model, std::array{model.quantity("tool_life").node, model.effective_machinability()}),
      evaluator_(model) {}

Ladders LadderMaker::make(PointList points, const std::optional<KnownOptima>& known) {
  Ladders ladders{.points = std::move(points)};
  const std::vector<Draft> optima =
      known ? start_ladders(*known, ladders) : start_ladders(solve(ladders.points.view()), ladders);
  std::vector<Draft> drafts = drafter_.draft(ladders.points, optima, ladders.ladders);
  rounder_.round(ladders.points, drafts);
  drop_beaten_rungs(model_->job(), drafts);
  evaluate(drafts, ladders);
  move_marks_to_best(ladders);
  return ladders;
}

KnownOptima LadderMaker::solve(const Points& points) {
  const Optima optima = solver_.solve(points);
  KnownOptima known{.spindle_speed = optima.spindle_speed,
                    .feed = optima.feed,
                    .binding = optima.binding,
                    .conflict = std::vector<LimitMask>(points.count),
                    .gap = optima.gap};
  for (std::size_t i = 0; i < points.count; ++i) {
    const Status status = optima.status[i];
    if (status == Status::invalid) throw InputError(check_points(*model_, points));
    if (status == Status::infeasible) known.conflict[i] = solver_.explain(points.at(i)).conflict;
    known.status.push_back(status);
  }
  return known;
}

// Gives each ladder its status. Returns the optima that deserve one.
std::vector<Draft> LadderMaker::start_ladders(const KnownOptima& optima, Ladders& ladders) {
  const Objective objective = model_->job().objective;
  const LifeMeasure measure = life_measure(model_->job());
  const Outcomes& outcomes =
      start_evaluator_.evaluate(ladders.points.view(), optima.spindle_speed, optima.feed);
  std::vector<Draft> drafts;
  for (std::size_t i = 0; i < optima.status.size(); ++i) {
    ladders.ladders.push_back({.status = shop_status(*model_, optima.status[i], optima.binding[i]),
                               .conflict = optima.conflict[i],
                               .effective_machinability = outcomes.values[1][i],
                               .gap = optima.gap.empty() ? 0 : optima.gap[i]});
    if (ladders.ladders.back().status != Status::optimal) continue;
    const Regime regime{optima.spindle_speed[i], optima.feed[i]};
    drafts.push_back({.point = i,
                      .aim = objective,
                      .life = life_in(measure, outcomes.values[0][i], regime),
                      .rung = {.regime = regime,
                               .best_for = objective_bit(objective),
                               .binding = optima.binding[i]}});
  }
  return drafts;
}

// Works out every quantity at the rounded regimes, and checks them one last time.
void LadderMaker::evaluate(const std::vector<Draft>& drafts, Ladders& ladders) {
  ladders.values.resize(model_->quantities().size());
  if (drafts.empty()) return;
  std::vector<double> speeds;
  std::vector<double> feeds;
  for (const Draft& draft : drafts) {
    speeds.push_back(draft.rung.regime.spindle_speed);
    feeds.push_back(draft.rung.regime.feed);
  }
  const PointList where = points_of(drafts, ladders.points);
  const Outcomes& outcomes = evaluator_.evaluate(where.view(), speeds, feeds);
  ladders.values = outcomes.values;
  for (std::size_t i = 0; i < drafts.size(); ++i) {
    if (const LimitMask broken = outcomes.broken[i] | model_->off_steps(speeds[i], feeds[i])) {
      throw WorkError(fmt::format(
          "the regime for machinability {} and diameter {} mm breaks {}; check the atlas with "
          "'cutatlas verify'",
          where[kMachinability][i], where[kDiameter][i],
          list_in_words(model_->limit_names(broken))));
    }
    Ladder& ladder = ladders.ladders[drafts[i].point];
    if (ladder.rung_count++ == 0) ladder.first_rung = i;
    ladders.rungs.push_back(drafts[i].rung);
    ladders.rungs.back().extrapolated = outcomes.extrapolated[i] != 0;
  }
}

// An optimum is flat, so after rounding a neighbour may be better. No row may beat the marked one.
void LadderMaker::move_marks_to_best(Ladders& ladders) const {
  for (const Objective objective : kObjectives) {
    const ObjectiveSet bit = objective_bit(objective);
    const std::vector<double>& values = ladders.values[column_of(*model_, name_of(objective))];
    const double sign = is_maximised(objective) ? -1 : 1;
    for (const Ladder& ladder : ladders.ladders) {
      std::optional<std::size_t> marked;
      std::size_t best = ladder.first_rung;
      for (std::size_t i = best; i < ladder.first_rung + ladder.rung_count; ++i) {
        if ((ladders.rungs[i].best_for & bit) != 0) marked = i;
        if (sign * values[i] < sign * values[best]) best = i;
      }
      if (!marked || values[best] == values[*marked]) continue;
      ladders.rungs[*marked].best_for ^= bit;
      ladders.rungs[best].best_for |= bit;
    }
  }
}

}  // namespace cutatlas
