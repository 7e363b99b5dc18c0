// Without the slanted rows and the floor in minutes the problem is convex in n and S, so a local
// optimum other than the box's own lies on a slanted edge, or on that floor. On the floor it is at
// an edge, or where the floor touches a line of equal feed rate: on the characteristic line's
// continuation inward, to negative lambda. Each of these curves may hold several local optima, so
// it is walked in steps finer than the bell's features, and every root on the way is a candidate.
#include "engine/optimum/exact/bell_edges.h"

#include <boost/math/tools/toms748_solve.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "engine/optimum/exact/curve_edges.h"

namespace cutatlas {
namespace {

constexpr double kEdgeSlack = 1e-11;
constexpr double kWalkStep = 0.2;  // In widths of the bell: finer than any of its features.

struct CurvePoint {
  Vec2 at, way;  // In logarithms.
};
using Curve = std::function<CurvePoint(double)>;

// What changes sign at a candidate: the slope of the criterion, and each floor's margin and slope.
enum Signal : std::size_t {
  kCostSlope,
  kLifeMargin,
  kLifeSlope,
  kMinutesMargin,
  kMinutesSlope,
  kSignals
};

struct Probe {
  double step;
  Vec2 at;
  double cost, decay, pace;  // `pace` is widths of the bell for each unit of `step`.
  std::array<double, kSignals> signals;
};

class EdgeWalk {
 public:
  explicit EdgeWalk(const RelaxedProblem& problem)
      : problem_(problem),
        bell_(*problem.bell),
        rows_(problem.rows),
        allowed_decay_(std::log(bell_.peak_life / problem.least_life)),
        allowed_minutes_(std::log(bell_.peak_life / problem.least_minutes)) {
    // Nothing outside the life floor's ellipse can matter; without a floor, nothing that far out.
    const double radius = std::sqrt(std::clamp(allowed_decay_, 0.0, 700.0)) + 1e-6;
    Box box = problem.box;
    for (std::size_t axis = 0; axis < 2 && problem.least_life > 0; ++axis) {
      const double low = peak(axis) - radius * width(axis);
      box.low[axis] = std::clamp(low, box.low[axis], box.high[axis]);
      box.high[axis] = std::clamp(peak(axis) + radius * width(axis), box.low[axis], box.high[axis]);
    }
    for (const HalfPlane& side : box.sides()) rows_.push_back(side);
  }

  std::optional<Regime> search() {
    const bool has_minutes = problem_.least_minutes > 0;
    for (std::size_t i = 0; i < (has_minutes ? rows_.size() : problem_.rows.size()); ++i) {
      const std::optional<Edge> edge = edge_of(rows_, i);
      if (!edge) continue;
      walk(
          [&](double s) {
            return CurvePoint{moved(edge->origin, edge->way, s), edge->way};
          },
          edge->first, edge->last);
    }
    if (has_minutes) {
      walk_inner_branch(1);
      walk_inner_branch(-1);
    }
    return best_ ? std::optional(problem_.box.regime_at(best_->at)) : std::nullopt;
  }

 private:
  [[nodiscard]] double peak(std::size_t axis) const {
    return axis == 0 ? bell_.peak_speed : bell_.peak_feed;
  }
  [[nodiscard]] double width(std::size_t axis) const {
    return axis == 0 ? bell_.speed_width : bell_.feed_width;
  }

  // The decision with the lower peak, in widths, runs from 0 to that peak; the other follows on
  // its upper or lower root.
  void walk_inner_branch(double sign) {
    const std::size_t lead = peak(0) / width(0) < peak(1) / width(1) ? 0 : 1;
    const std::size_t other = 1 - lead;
    const double p = peak(lead) / width(lead);
    const double q = peak(other) / width(other);
    walk(
        [&](double s) {
          const double u = std::exp(s);
          const double lambda = std::min(u * (u - p), -1e-300);
          const double radical = std::sqrt(std::max(q * q + 4 * lambda, 1e-18));
          const double w = sign > 0 ? (q + radical) / 2 : -2 * lambda / (q + radical);
          CurvePoint point{};
          point.at[lead] = s + std::log(width(lead));
          point.at[other] = std::log(w * width(other));
          point.way[lead] = 1;
          point.way[other] = sign * u * (2 * u - p) / (radical * w);
          return point;
        },
        -kReach, std::log(p) - 1e-12);
  }

  [[nodiscard]] Probe probe(const Curve& curve, double step) const {
    const auto [at, way] = curve(step);
    const double u = std::exp(at[0]) / width(0);
    const double w = std::exp(at[1]) / width(1);
    const double du = u - peak(0) / width(0);
    const double dw = w - peak(1) / width(1);
    const double decay = du * du + dw * dw;
    const double decay_slope = 2 * (du * u * way[0] + dw * w * way[1]);
    const double rate_slope = std::abs(way[0] + way[1]) < 1e-13 ? 0 : way[0] + way[1];
    const double wear = problem_.per_wear / bell_.peak_life * std::exp(std::min(decay, 600.0));
    const double time = problem_.per_time / (u * w * width(0) * width(1));
    return {step,
            at,
            wear + time,
            decay,
            std::abs(u * way[0]) + std::abs(w * way[1]),
            {(wear * decay_slope - time * rate_slope) / (wear + time), allowed_decay_ - decay,
             -decay_slope, allowed_minutes_ - decay - at[0] - at[1], -decay_slope - rate_slope}};
  }

  void walk(const Curve& curve, double first, double last) {
    Probe from = probe(curve, first);
    consider(from);
    while (from.step < last) {
      // Far outside the bell nothing turns any more, so the steps may grow.
      const double reach = kWalkStep * std::max(1.0, std::sqrt(from.decay) / 4);
      const double stride = std::clamp(reach / from.pace, 1e-4, 0.7);
      const Probe to = probe(curve, std::min(last, from.step + stride));
      if (from.signals[kCostSlope] < 0 && to.signals[kCostSlope] >= 0)
        consider(root(curve, kCostSlope, from, to));
      cross_floor(curve, kLifeMargin, from, to);
      if (problem_.least_minutes > 0) cross_floor(curve, kMinutesMargin, from, to);
      from = to;
    }
    consider(from);
  }

  // A floor may be met only near the top of its margin, between two probes.
  void cross_floor(const Curve& curve, Signal margin, const Probe& from, const Probe& to) {
    const auto slope = static_cast<Signal>(margin + 1);
    const auto cross = [&](const Probe& a, const Probe& b) {
      if ((a.signals[margin] < 0) != (b.signals[margin] < 0)) consider(root(curve, margin, a, b));
    };
    const bool matters =
        problem_.per_wear == 0 || (from.signals[margin] < 0 && to.signals[margin] < 0);
    if (!matters || !(from.signals[slope] > 0 && to.signals[slope] <= 0)) return cross(from, to);
    const Probe top = root(curve, slope, from, to);
    consider(top);
    cross(from, top);
    cross(top, to);
  }

  [[nodiscard]] Probe root(const Curve& curve, Signal signal, const Probe& from,
                           const Probe& to) const {
    if (!(from.step < to.step) || !std::isfinite(from.signals[signal] + to.signals[signal]))
      return to;
    std::uintmax_t evaluations = 60;
    const auto [low, high] = boost::math::tools::toms748_solve(
        [&](double step) {
          const double value = probe(curve, step).signals[signal];
          return std::abs(value) < 1e-14 ? 0 : value;
        },
        from.step, to.step, from.signals[signal], to.signals[signal],
        [](double a, double b) { return b - a < 1e-14; }, evaluations);
    return probe(curve, (low + high) / 2);
  }

  void consider(const Probe& candidate) {
    if (!(candidate.signals[kLifeMargin] >= -kEdgeSlack) ||
        !(candidate.signals[kMinutesMargin] >= -kEdgeSlack))
      return;
    for (const HalfPlane& row : rows_) {
      if (!(dot(row.normal, candidate.at) <= row.bound + 10 * kEdgeSlack)) return;
    }
    for (const CurveRow& curve : problem_.curves) {
      if (!curve.allows(candidate.at, std::exp(candidate.at[0]))) return;
    }
    if (!best_ || is_better(candidate.cost, -candidate.decay, best_->cost, -best_->decay))
      best_ = candidate;
  }

  const RelaxedProblem& problem_;
  const Bell& bell_;
  std::vector<HalfPlane> rows_;
  double allowed_decay_, allowed_minutes_;
  std::optional<Probe> best_;
};

}  // namespace

bool meets_bell_rows(const RelaxedProblem& problem, Regime regime) {
  const Vec2 at{std::log(regime.spindle_speed), std::log(regime.feed)};
  const double log_life = std::log(problem.bell->peak_life) - problem.bell->decay(regime);
  return log_life >= std::log(problem.least_life) - kEdgeSlack &&
         log_life - at[0] - at[1] >= std::log(problem.least_minutes) - kEdgeSlack &&
         std::all_of(problem.rows.begin(), problem.rows.end(), [&](const HalfPlane& row) {
           return dot(row.normal, at) <= row.bound + kEdgeSlack;
         });
}

std::optional<Regime> search_bell_edges(const RelaxedProblem& problem) {
  return search_curve_edges(problem, EdgeWalk(problem).search());
}

}  // namespace cutatlas
