#include "engine/handbook/rounder.h"

#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "engine/handbook/rung_lives.h"

namespace cutatlas {
namespace {

// One step of the feed may cost as much life as many steps of the speed give back.
constexpr std::size_t kWidestAttempt = 16;

// Round minutes and a job's own rungs are promises; the usual shares only space the ladder out.
double life_to_keep(const Job& job, LifeMeasure measure) {
  return measure == LifeMeasure::minutes || chooses_rungs(job) ? 1 - kFeasibilityTolerance : 0.98;
}

std::vector<NodeId> objective_nodes(const Model& model) {
  std::vector<NodeId> nodes;
  nodes.reserve(kObjectives.size());
  for (const Objective objective : kObjectives) {
    nodes.push_back(model.quantity(name_of(objective)).node);
  }
  return nodes;
}

}  // namespace

Rounder::Rounder(const Model& model, LifeMeasure measure, double length_unit)
    : model_(&model),
      measure_(measure),
      own_objective_(objective_bit(model.job().objective)),
      life_kept_(life_to_keep(model.job(), measure)),
      speed_dial_(Dial::for_speed(model.job().machine.spindle_speed)),
      feed_dial_(Dial::for_feed(model.job(), length_unit)),
      evaluator_(model, objective_nodes(model)) {}

void Rounder::round(const PointList& points, std::vector<Draft>& drafts) {
  constexpr std::array<Attempt, 6> kAttempts{{{0, 2},
                                              {0, 4},
                                              {0, kWidestAttempt},
                                              {1, kWidestAttempt},
                                              {2, kWidestAttempt},
                                              {4, kWidestAttempt}}};
  std::vector<Draft> pending = std::exchange(drafts, {});
  drafts.reserve(pending.size());
  if (const Variable* pitch = held_feed(model_->job())) {  // Without the solver's last bits.
    const Points view = points.view();
    for (Draft& draft : pending) {
      const double exact = model_->complete(view.at(draft.point))[pitch->slot];
      double& feed = draft.rung.regime.feed;
      if (std::abs(feed / exact - 1) < kBindingTolerance) feed = exact;
    }
  }
  for (const Attempt next : kAttempts) {
    if (!pending.empty()) attempt(next, points, pending, drafts);
  }
  for (Draft& draft : pending) {
    draft.rung.printed_feed = feed_dial_.unrounded(draft.rung.regime.feed).printed;
    drafts.push_back(draft);
  }
}

void Rounder::attempt(Attempt attempt, const PointList& points, std::vector<Draft>& pending,
                      std::vector<Draft>& done) {
  const std::size_t count = 1 + attempt.width * attempt.width;
  list_candidates(attempt, pending);
  const PointList where = points_of(pending, points, count);
  const Outcomes& outcomes = evaluator_.evaluate(where.view(), speeds_, feeds_);
  std::vector<Draft> left;
  for (std::size_t i = 0; i < pending.size(); ++i) {
    const bool rounded = take_best(outcomes, i * count, count, pending[i]);
    (rounded ? done : left).push_back(pending[i]);
  }
  pending = std::move(left);
}

// For each draft, its exact regime and then the round ones.
void Rounder::list_candidates(Attempt attempt, const std::vector<Draft>& drafts) {
  speeds_.clear();
  feeds_.clear();
  printed_feeds_.clear();
  const auto add = [&](double speed, Setting feed) {
    speeds_.push_back(speed);
    feeds_.push_back(feed.value);
    printed_feeds_.push_back(feed.printed);
  };
  std::array<Setting, kWidestAttempt> speed_room;
  std::array<Setting, kWidestAttempt> feed_room;
  const std::span speeds(speed_room.data(), attempt.width);
  const std::span feeds(feed_room.data(), attempt.width);
  for (const Draft& draft : drafts) {
    const Regime exact = draft.rung.regime;
    add(exact.spindle_speed, {exact.feed, 0});
    speed_dial_.around(exact.spindle_speed, attempt.extra_digits, speeds);
    feed_dial_.around(exact.feed, attempt.extra_digits, feeds);
    for (const Setting speed : speeds) {
      for (const Setting feed : feeds) add(speed.printed, feed);
    }
  }
}

bool Rounder::take_best(const Outcomes& outcomes, std::size_t first, std::size_t count,
                        Draft& draft) const {
  const std::vector<double>& aims = outcomes.values[static_cast<std::size_t>(draft.aim)];
  const std::vector<double>& lives =
      outcomes.values[static_cast<std::size_t>(Objective::tool_life)];
  const auto life_at = [&](std::size_t i) {
    return life_in(measure_, lives[i], {speeds_[i], feeds_[i]});
  };
  const double sign = is_maximised(draft.aim) ? -1 : 1;
  double allowed = draft.rung.best_for != 0 ? kLandmarkLoss : kRungLoss;
  if ((draft.rung.best_for & own_objective_) != 0) allowed = kOptimumLoss;
  double worst = sign * aims[first] + allowed * std::abs(aims[first]);
  std::optional<std::size_t> best;
  for (std::size_t i = first + 1; i < first + count; ++i) {
    const bool lasts = life_at(i) >= draft.least_life * life_kept_;
    if (outcomes.broken[i] == 0 && lasts && sign * aims[i] < worst) {
      worst = sign * aims[i];
      best = i;
    }
  }
  if (!best) return false;
  draft.rung.regime = {speeds_[*best], feeds_[*best]};
  draft.rung.printed_feed = printed_feeds_[*best];
  draft.life = life_at(*best);
  return true;
}

}  // namespace cutatlas
