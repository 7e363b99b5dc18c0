#include "engine/optimum/search.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/optimum/exact/bell_edges.h"
#include "kernels/lanes/column_range.h"

namespace cutatlas {
namespace {

constexpr double kSameCriterion = 1 + 1e-10;

}  // namespace

Search::Paths::Paths(const Analysis& analysis, const AnalysedPiece& piece)
    : relaxation(analysis, piece),
      own(analysis.graph, std::array{piece.criterion, piece.at_open_border}) {}

Search::Search(const Analysis& analysis, const Holds& holds, std::size_t budget)
    : analysis_(analysis),
      holds_(holds),
      budget_(budget),
      paths_(paths_for(analysis)),
      judge_(analysis, number_figures()),
      lane_judge_(analysis, {}) {}

std::vector<std::unique_ptr<Search::Paths>> Search::paths_for(const Analysis& analysis) {
  std::vector<std::unique_ptr<Paths>> paths;
  paths.reserve(analysis.pieces.size());
  for (const AnalysedPiece& piece : analysis.pieces)
    paths.push_back(std::make_unique<Paths>(analysis, piece));
  return paths;
}

// Whether the model holds, then each piece's figures.
std::vector<NodeId> Search::number_figures() {
  std::vector<NodeId> figures{analysis_.model.valid()};
  for (const std::unique_ptr<Paths>& paths : paths_) {
    paths->first_figure = figures.size();
    const std::vector<NodeId> own = paths->relaxation.figure_nodes();
    figures.insert(figures.end(), own.begin(), own.end());
  }
  return figures;
}

std::optional<std::span<const double>> Search::choices(std::size_t axis, LimitMask enabled) const {
  const Machine& machine = analysis_.model.job().machine;
  const std::vector<double>& steps = axis == 0 ? machine.spindle_speed.steps : machine.feed.steps;
  const LimitMask gaps = enabled & (axis == 0 ? kSpeedSteps : kFeedSteps);
  if (const std::optional<double>& hold = holds_[axis]) {
    const bool can_be_set = (analysis_.model.off_steps(*hold, *hold) & gaps) == 0;
    return std::span(&*hold, can_be_set ? 1 : 0);
  }
  if (gaps == 0 || steps.empty()) return std::nullopt;
  return steps;
}

void Search::run(const Points& points, LimitMask enabled, GeneralSearch::Goal goal) {
  enabled_ = enabled;
  goal_ = goal;
  at_once_.reset();
  const auto forget = [&] {
    for (std::size_t lane = 0; lane < points.count; ++lane) best_[lane].found = false;
    std::fill_n(least_criterion_.begin(), points.count, std::nullopt);
  };
  const auto speeds = choices(0, enabled);
  const auto feeds = choices(1, enabled);
  judge_.set_points(points);
  const bool one_case = paths_.size() == 1 && !speeds && !feeds;
  if (!one_case) forget();
  if (speeds && feeds) return try_step_pairs(points, *speeds, *feeds);

  open_.clear();
  for (std::size_t piece = 0; piece < paths_.size(); ++piece) {
    Paths& paths = *paths_[piece];
    paths.relaxation.set_figures(judge_.figures(), paths.first_figure, points.count);
    if (speeds || feeds) {
      for (const double step : speeds ? *speeds : *feeds) {
        relax(points, piece, speeds ? Holds{step, std::nullopt} : Holds{std::nullopt, step});
        offer_relaxed(points.count, piece);
      }
      continue;
    }
    relax(points, piece, {});
    if (one_case && accept_at_once(points.count)) return;
    if (one_case) forget();
    offer_relaxed(points.count, piece);
  }
  // The most promising first, since each answer may rule out the rest.
  std::stable_sort(open_.begin(), open_.end(), [](const OpenCase& a, const OpenCase& b) {
    return std::pair(a.lane, a.bound) < std::pair(b.lane, b.bound);
  });
  for (const OpenCase& open : open_) settle(points, open);
  for (std::size_t lane = 0; lane < points.count && goal == GeneralSearch::Goal::best; ++lane) {
    if (best_[lane].found && best_[lane].at_open_border) branch_and_bound(points, lane);
  }
}

// Here the pairs of one point fill the lanes.
void Search::try_step_pairs(const Points& points, std::span<const double> speeds,
                            std::span<const double> feeds) {
  std::array<double, BatchEvaluator::kLanes> pair_speeds{};
  std::array<double, BatchEvaluator::kLanes> pair_feeds{};
  const std::size_t pairs = speeds.size() * feeds.size();
  for (std::size_t first = 0; first < pairs; first += pair_speeds.size()) {
    const std::size_t count = std::min(pair_speeds.size(), pairs - first);
    for (std::size_t i = 0; i < count; ++i) {
      pair_speeds[i] = speeds[(first + i) / feeds.size()];
      pair_feeds[i] = feeds[(first + i) % feeds.size()];
    }
    for (std::size_t lane = 0; lane < points.count; ++lane) {
      lane_judge_.set_points(points.slice(lane, 1));
      lane_judge_.hear(count, {pair_speeds.data(), count}, {pair_feeds.data(), count});
      for (std::size_t i = 0; i < count; ++i)
        offer(lane, {pair_speeds[i], pair_feeds[i]}, lane_judge_[i]);
    }
  }
}

void Search::relax(const Points& points, std::size_t piece, const Holds& holds) {
  Paths& paths = *paths_[piece];
  Relaxation& relaxation = paths.relaxation;
  relaxation.solve(enabled_, holds);
  if (!relaxation.is_solvable()) return;
  judge_.hear(points.count, relaxation.spindle_speed(), relaxation.feed());
  if (paths_.size() > 1) paths.own.run(points, relaxation.spindle_speed(), relaxation.feed());
}

bool Search::accept_at_once(std::size_t count) {
  const Relaxation& relaxation = paths_.front()->relaxation;
  const Column speed{relaxation.spindle_speed().data()};
  const Column feed{relaxation.feed().data()};
  if (relaxation.is_solvable() && judge_.finds_nothing_broken(count) &&
      all_between(validity(), 0.5, 1.5, count) &&
      all_between(speed, 1 / kFarthest, kFarthest, count) &&
      all_between(feed, 1 / kFarthest, kFarthest, count)) {
    at_once_ = {speed, feed, judge_.life(), judge_.objective(), judge_.binding()};
  }
  return at_once_.has_value();
}

void Search::offer_relaxed(std::size_t count, std::size_t piece) {
  const Paths& paths = *paths_[piece];
  const Relaxation& relaxation = paths.relaxation;
  const std::span<const double> speed = relaxation.spindle_speed();
  const std::span<const double> feed = relaxation.feed();
  const bool solved = relaxation.is_solvable();
  const bool in_pieces = paths_.size() > 1;
  const Column valid = validity();
  for (std::size_t lane = 0; lane < count; ++lane) {
    if (std::isnan(speed[lane]) || valid[lane] != 1) continue;
    const Regime regime{speed[lane], feed[lane]};
    double bound = 0;
    if (solved) {
      const Verdict verdict = judge_[lane];
      bound = in_pieces ? paths.own[0][lane] : verdict.criterion;
      if (offer(lane, regime, verdict, in_pieces && paths.own[1][lane] != 0) &&
          !(verdict.criterion > bound * kSameCriterion)) {
        continue;
      }
    }
    open_.push_back({lane, piece, std::isnan(bound) ? 0 : bound, regime, std::nullopt});
    if (solved && analysis_.model.bell()) open_.back().bell = relaxation.problem(lane);
  }
}

void Search::settle(const Points& points, const OpenCase& open) {
  const Incumbent& best = best_[open.lane];
  double bound = open.bound;
  const auto is_settled = [&] {
    return least_criterion_[open.lane] ||
           (best.found &&
            (goal_ == GeneralSearch::Goal::any || bound > best.verdict.criterion * kSameCriterion));
  };
  if (is_settled()) return;
  if (open.bell && !meets_bell_rows(*open.bell, open.relaxed_answer)) {
    const std::optional<Regime> regime = search_bell_edges(*open.bell);
    if (!regime) return;
    const Points point = points.slice(open.lane, 1);
    BatchEvaluator& own = paths_[open.piece]->own;
    own.run(point, {&regime->spindle_speed, 1}, {&regime->feed, 1});
    bound = own[0][0];
    const Verdict verdict = hear(point, *regime);
    const bool feasible = offer(open.lane, *regime, verdict, own[1][0] != 0);
    if ((feasible && !(verdict.criterion > bound * kSameCriterion)) || is_settled()) return;
  }
  branch_and_bound(points, open.lane);
}

// It takes all pieces and steps at once, so a lane needs it only once.
void Search::branch_and_bound(const Points& points, std::size_t lane) {
  if (least_criterion_[lane]) return;
  if (!general_) general_ = std::make_unique<GeneralSearch>(analysis_, budget_);
  const Points point = points.slice(lane, 1);
  const Incumbent& best = best_[lane];
  const auto [regime, least] =
      general_->find(point, enabled_, {choices(0, enabled_), choices(1, enabled_)}, goal_,
                     best.found ? std::optional(best.regime) : std::nullopt);
  least_criterion_[lane] = least;
  if (regime) offer(lane, *regime, hear(point, *regime));
}

Proof Search::proof(std::size_t lane) const {
  if (choices(0, enabled_) && choices(1, enabled_)) return {"enumeration"};
  if (at_once_ || !least_criterion_[lane]) return {"structure"};
  const double least = *least_criterion_[lane];
  const Verdict& best = best_[lane].verdict;
  const double gap = !best_[lane].found ? (std::isinf(least) ? 0 : 1)
                     : is_maximised(analysis_.objective)
                         ? best.criterion / least - 1
                         : (best.criterion - least) / best.objective;
  return {"branch_and_bound", std::clamp(gap, 0.0, std::numeric_limits<double>::max())};
}

void Search::offer_rival(const Points& point, Regime rival) {
  if (at_once_) {
    best_[0] = (*this)[0];
    least_criterion_[0].reset();
    at_once_.reset();
  }
  const Verdict verdict = hear(point, rival);
  const LimitMask broken =
      verdict.broken | analysis_.model.off_steps(rival.spindle_speed, rival.feed);
  if (broken == 0 && (!best_[0].found || verdict.criterion < best_[0].verdict.criterion))
    best_[0] = {true, rival, verdict};
}

Verdict Search::hear(const Points& point, Regime regime) {
  lane_judge_.set_points(point);
  lane_judge_.hear(1, {&regime.spindle_speed, 1}, {&regime.feed, 1});
  return lane_judge_[0];
}

// Whether the regime is feasible.
inline bool Search::offer(std::size_t lane, Regime regime, const Verdict& verdict,
                          bool at_open_border) {
  if ((verdict.broken & enabled_) != 0) return false;
  Incumbent& best = best_[lane];
  if (!best.found ||
      is_better(verdict.criterion, verdict.life, best.verdict.criterion, best.verdict.life)) {
    best = {true, regime, verdict, at_open_border};
  }
  return true;
}

}  // namespace cutatlas
