#include "engine/optimum/global/general_search.h"

#include <algorithm>
#include <cmath>

namespace cutatlas {
namespace {

constexpr std::size_t kMostDescents = 6;  // For each kind of seed in each sweep.

// The part of `wanted` inside `bounds`; where there is none, a window at their nearer end.
Window fitted(Window wanted, const Window& bounds) {
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const double span = wanted.high[axis] - wanted.low[axis];
    if (wanted.high[axis] <= bounds.low[axis]) wanted.high[axis] = bounds.low[axis] + span;
    if (wanted.low[axis] >= bounds.high[axis]) wanted.low[axis] = bounds.high[axis] - span;
    wanted.low[axis] = std::clamp(wanted.low[axis], bounds.low[axis], bounds.high[axis]);
    wanted.high[axis] = std::clamp(wanted.high[axis], bounds.low[axis], bounds.high[axis]);
  }
  return wanted;
}

// `window`, pushed out on each side where it reaches the end of what was `swept`, if it does.
std::optional<Window> widened(Window window, const Window& swept, const Window& bounds) {
  constexpr double kFurther = 5;
  bool grew = false;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const bool down = window.low[axis] < swept.low[axis] && swept.low[axis] > bounds.low[axis];
    const bool up = window.high[axis] > swept.high[axis] && swept.high[axis] < bounds.high[axis];
    if (down) window.low[axis] -= kFurther;
    if (up) window.high[axis] += kFurther;
    grew = grew || down || up;
  }
  return grew ? std::optional(window) : std::nullopt;
}

// Where the first sweep looks. Descents may leave it.
Window first_window(const RelaxedProblem& relaxed) {
  if (!relaxed.bell) return {{std::log(0.5), std::log(1e-4)}, {std::log(5e5), std::log(50.0)}};
  const Bell& bell = *relaxed.bell;
  const double radius =
      std::sqrt(std::max(1.0, std::log(bell.peak_life / std::max(kLeastLife, relaxed.least_life))));
  const auto low = [&](double peak, double width) {
    return std::log(std::max(peak - radius * width, peak / 100));
  };
  const auto high = [&](double peak, double width) { return std::log(peak + radius * width); };
  return {{low(bell.peak_speed, bell.speed_width), low(bell.peak_feed, bell.feed_width)},
          {high(bell.peak_speed, bell.speed_width), high(bell.peak_feed, bell.feed_width)}};
}

}  // namespace

GeneralSearch::GeneralSearch(const Analysis& analysis, const AnalysedPiece& piece)
    : problem_(analysis, piece), grid_(analysis, piece), smooth_(piece.smooth) {}

std::optional<Regime> GeneralSearch::find(const Point& point, LimitMask enabled,
                                          const RelaxedProblem& relaxed) {
  point_ = &point;
  enabled_ = enabled;
  const Box& box = relaxed.box;
  bounds_ = {{std::log(box.low[0]), std::log(box.low[1])},
             {std::log(box.high[0]), std::log(box.high[1])}};
  const Window start = first_window(relaxed);
  std::optional<Found> found = minimise({relaxed.per_wear, relaxed.per_time}, start);
  if (!found) return std::nullopt;

  // The most feed rate may hold along a whole edge, and then the longest life on it wins.
  const bool can_slide =
      relaxed.per_wear == 0 && box.low[0] < box.high[0] && box.low[1] < box.high[1];
  if (const std::optional<double> rate = can_slide ? feed_rate_ceiling(found->at) : std::nullopt) {
    const std::optional<Found> longest = minimise({1, 0, *rate - 1e-13}, start);
    // A curved limit that only touches that feed rate would seem to allow a short slide.
    if (longest && longest->log_life > found->log_life && feed_rate_ceiling(longest->at))
      found = longest;
  }
  return box.regime_at(found->at);
}

// The logarithm of the feed rate that a limit caps here, if one that binds runs along it.
std::optional<double> GeneralSearch::feed_rate_ceiling(Vec2 at) {
  problem_.scale_at(at);
  for (const auto& [value, slope] : problem_.constraints()) {
    if (value > -kBindingTolerance && slope[0] > 0 &&
        std::abs(slope[0] - slope[1]) <= 1e-12 * slope[0]) {
      return at[0] + at[1] - value / slope[0];
    }
  }
  return std::nullopt;
}

std::optional<GeneralSearch::Found> GeneralSearch::minimise(const Goal& goal, const Window& start) {
  goal_ = goal;
  problem_.set_point(*point_, enabled_, goal);
  best_.reset();
  nearest_miss_.reset();
  optima_.clear();

  explore(start);
  if (!best_ && nearest_miss_) explore(grid_.window_around(*nearest_miss_, 3));
  if (!best_) explore({{-kReach / 2, -kReach / 2}, {kReach / 2, kReach / 2}});
  if (!best_) return best_;
  const Window better = grid_.window_below(best_->log_criterion, best_->at);
  if (const std::optional<Window> wider = widened(better, fitted(start, bounds_), bounds_))
    explore(*wider);
  explore(better);
  close_in();
  probe_infinity();
  return best_;
}

// A kink, a pole or the end of a root can stop a descent, so there the sweeps close in alone.
void GeneralSearch::close_in() {
  constexpr int kMostZooms = 14;
  constexpr double kNarrowest = 1e-9;
  const int least_zooms = smooth_ ? 1 : 6;
  for (int zoom = 0; zoom < (best_->is_exact ? least_zooms : kMostZooms); ++zoom) {
    const Window window = grid_.window_around(best_->at, 5);
    if (window.high[0] - window.low[0] + window.high[1] - window.low[1] < kNarrowest) return;
    explore(window);
  }
}

void GeneralSearch::explore(const Window& window) {
  grid_.sweep(*point_, enabled_, goal_, fitted(window, bounds_));
  try_seeds(grid_.seeds(true));
  const std::vector<SeedGrid::Seed> misses = grid_.seeds(false);
  if (!misses.empty()) nearest_miss_ = misses.front().at;
  try_seeds(misses);
}

void GeneralSearch::try_seeds(const std::vector<SeedGrid::Seed>& seeds) {
  std::size_t descents = 0;
  for (const SeedGrid::Seed& seed : seeds) {
    if (best_ && seed.promise >= best_->log_criterion) continue;
    const bool beats_best =
        seed.excess == 0 && (!best_ || seed.log_criterion < best_->log_criterion - 1e-9);
    const auto is_near = [&](Vec2 optimum) { return grid_.are_near(seed.at, optimum, 2); };
    if (!beats_best && std::any_of(optima_.begin(), optima_.end(), is_near)) continue;
    if (const auto optimum = descend(problem_, seed.at, bounds_.low, bounds_.high)) {
      optima_.push_back(optimum->at);
      offer(*optimum);
    }
    if (++descents == kMostDescents) return;
  }
}

void GeneralSearch::offer(const LocalOptimum& optimum) {
  problem_.move_to(optimum.at);
  const Found found{optimum.at, problem_.objective().value, problem_.log_life().value,
                    optimum.is_exact};
  if (!best_ || is_better(std::exp(found.log_criterion - best_->log_criterion), found.log_life, 1,
                          best_->log_life)) {
    best_ = found;
  }
}

// A criterion that only nears its least value as a decision runs away leaves a descent nothing to
// follow, long before it is far out.
void GeneralSearch::probe_infinity() {
  const Found start = *best_;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (const double end : {bounds_.low[axis], bounds_.high[axis]}) {
      if (std::abs(end) < kReach - 1) continue;
      Vec2 far = start.at;
      far[axis] = end;
      problem_.scale_at(far);
      if (problem_.worst_excess() <= 0 && problem_.objective().value < best_->log_criterion) {
        best_ = {far, problem_.objective().value, problem_.log_life().value};
      }
    }
  }
}

}  // namespace cutatlas
