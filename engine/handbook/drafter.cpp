#include "engine/handbook/drafter.h"

#include <algorithm>
#include <cmath>

#include "engine/handbook/rung_lives.h"

namespace cutatlas {
namespace {

bool same_regime(Regime a, Regime b) {
  constexpr double kAlike = 1e-5;
  return std::abs(a.spindle_speed / b.spindle_speed - 1) < kAlike &&
         std::abs(a.feed / b.feed - 1) < kAlike;
}

std::vector<Objective> landmark_objectives(const Job& job) {
  std::vector<Objective> objectives;
  if (!chooses_rungs(job)) {
    if (figure_of(job, "economics.machine_rate")->number != 0)
      objectives.push_back(Objective::cost);
    if (figure_of(job, "economics.tool_change_time")->number != 0)
      objectives.push_back(Objective::part_time);
  }
  if (life_measure(job) == LifeMeasure::length) objectives.push_back(Objective::tool_life);
  std::erase(objectives, job.objective);
  return objectives;
}

}  // namespace

Drafter::Drafter(const Model& model) : model_(&model), measure_(life_measure(model.job())) {
  const Job& job = model.job();
  for (const Objective objective : landmark_objectives(job)) {
    landmarks_.emplace_back(objective, Solver(model, {.objective = objective}));
  }
  if (has_step_pairs(job.machine) && !chooses_rungs(job)) {
    gearbox_.emplace(model, measure_);
    return;
  }
  rung_solver_.emplace(model, measure_);
  if (measure_ == LifeMeasure::minutes && !chooses_rungs(job)) {
    longest_.emplace(model, SolverOptions{.objective = Objective::tool_life});
  }
}

std::vector<Draft> Drafter::draft(const PointList& points, const std::vector<Draft>& optima,
                                  std::vector<Ladder>& ladders) {
  drafts_.resize(ladders.size());
  for (std::vector<Draft>& drafts : drafts_) drafts.clear();
  for (const Draft& optimum : optima) add(optimum);
  for (auto& [objective, solver] : landmarks_) add_optima(objective, solver, points, optima);
  drop_senseless_optima();
  if (gearbox_) {
    add_step_pairs(points);
  } else {
    add_solved_rungs(points, ladders);
  }
  std::vector<Draft> all;
  for (const std::vector<Draft>& drafts : drafts_) {
    all.insert(all.end(), drafts.begin(), drafts.end());
  }
  return all;
}

void Drafter::add_optima(Objective objective, Solver& solver, const PointList& points,
                         const std::vector<Draft>& at) {
  if (at.empty()) return;
  const PointList where = points_of(at, points);
  const Optima& optima = solver.solve(where.view());
  for (std::size_t i = 0; i < at.size(); ++i) {
    const LimitMask binding = optima.binding[i];
    if (!is_usable(*model_, optima.status[i], binding)) continue;
    const Regime regime{optima.spindle_speed[i], optima.feed[i]};
    add({.point = at[i].point,
         .aim = objective,
         .life = life_in(measure_, optima.tool_life[i], regime),
         .rung = {.regime = regime, .best_for = objective_bit(objective), .binding = binding}});
  }
}

// Where a tool costs next to nothing, the cheapest or quickest regime wears it out at once.
void Drafter::drop_senseless_optima() {
  if (chooses_rungs(model_->job())) return;
  for (std::vector<Draft>& drafts : drafts_) {
    if (drafts.empty()) continue;
    const double least = std::min(sensible_lives(model_->job(), drafts).least, drafts[0].life);
    std::erase_if(drafts, [&](const Draft& draft) { return draft.life < least; });
  }
}

void Drafter::add_solved_rungs(const PointList& points, std::vector<Ladder>& ladders) {
  const Job& job = model_->job();
  const std::size_t chosen_fractions = static_cast<std::size_t>(
      std::count_if(job.rungs.life_fractions.begin(), job.rungs.life_fractions.end(),
                    [](double fraction) { return fraction < 1; }));
  std::vector<Draft> rungs;
  for (std::size_t point = 0; point < drafts_.size(); ++point) {
    if (drafts_[point].empty()) continue;
    const std::vector<double> lives = rung_lives(job, drafts_[point]);
    ladders[point].misses_rungs = lives.size() < chosen_fractions;
    for (const double life : lives) rungs.push_back({.point = point, .least_life = life});
  }
  rung_solver_->solve(points, rungs);

  std::vector<Draft> missed;  // One for each point.
  for (const Draft& rung : rungs) {
    if (!std::isnan(rung.life)) {
      add(rung);
    } else if (missed.empty() || missed.back().point != rung.point) {
      missed.push_back(rung);
      ladders[rung.point].misses_rungs = chooses_rungs(job);
    }
  }
  if (longest_) add_optima(Objective::tool_life, *longest_, points, missed);
}

void Drafter::add_step_pairs(const PointList& points) {
  for (std::size_t point = 0; point < drafts_.size(); ++point) {
    if (drafts_[point].empty()) continue;
    const LifeWindow window = sensible_lives(model_->job(), drafts_[point]);
    for (const Draft& pair : gearbox_->at(points, point)) {
      if (window.holds(pair.life) && is_usable(*model_, Status::optimal, pair.rung.binding))
        add(pair);
    }
  }
}

// A regime that is there already keeps its aim, and gains the newcomer's marks.
void Drafter::add(const Draft& draft) {
  for (Draft& known : drafts_[draft.point]) {
    if (same_regime(known.rung.regime, draft.rung.regime)) {
      known.rung.best_for |= draft.rung.best_for;
      return;
    }
  }
  drafts_[draft.point].push_back(draft);
}

}  // namespace cutatlas
