// Between two knots a curve's edge is y(x) = (c + ln(g + h exp(x)) - a x) / b, in x = ln n and
// y = ln S. It is convex or concave, so each straight row crosses it at most twice, and roots find
// exactly the stretches that the polygon leaves. Those are walked, and the candidates are their
// ends and the roots of the criterion's slope and of the margins of what is not straight.
#include "engine/optimum/exact/curve_edges.h"

#include <boost/math/tools/toms748_solve.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

namespace cutatlas {
namespace {

constexpr double kCurveSlack = 1e-11;
constexpr double kBellStep = 0.2;      // In widths of the bell: finer than any of its features.
constexpr double kLeastShare = 1e-12;  // Of a curve's peak: where it falls to 0, its edge ends.

struct Spot {
  double x, y;
  double rise;  // dy / dx
  double speed;
};

// A figure along the edge, with its slope in x.
struct Trend {
  double value, slope;
};

class CurveWalk {
 public:
  explicit CurveWalk(const RelaxedProblem& problem) : problem_(problem), box_(problem.box) {
    const std::optional<Bell>& bell = problem.bell;
    if (!bell || problem.least_life <= 0) return;
    // Nothing outside the life floor's ellipse can matter.
    const double radius = std::sqrt(std::max(0.0, std::log(bell->peak_life / problem.least_life)));
    const Vec2 peak{bell->peak_speed, bell->peak_feed};
    const Vec2 width{bell->speed_width, bell->feed_width};
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const double reach = (radius + 1e-6) * width[axis];
      box_.low[axis] = std::clamp(peak[axis] - reach, box_.low[axis], box_.high[axis]);
      box_.high[axis] = std::clamp(peak[axis] + reach, box_.low[axis], box_.high[axis]);
    }
  }

  std::optional<Regime> search(std::optional<Regime> rival) {
    if (rival) {
      const auto [speed, feed] = *rival;
      keep_if_best({std::log(speed), std::log(feed), 0, speed}, *rival);
    }
    feed_rows_ = {{{{0, 1}, std::log(box_.high[1])}, {{0, -1}, -std::log(box_.low[1])}}};
    for (double low = box_.low[0];;) {
      double high = box_.high[0];
      for (const CurveRow& curve : problem_.curves) {
        const auto next = std::find_if(curve.knots.begin(), curve.knots.end(),
                                       [&](CurveKnot knot) { return knot.spindle_speed > low; });
        if (next != curve.knots.end()) high = std::min(high, next->spindle_speed);
      }
      search_between(low, high);
      if (high >= box_.high[0]) return best_;
      low = high;
    }
  }

 private:
  // No curve has a knot between these speeds.
  void search_between(double low, double high) {
    middle_ = (low + high) / 2;
    for (const CurveRow& curve : problem_.curves) {
      edge_ = &curve;
      line_ = line_of_curve(curve.knots, middle_);
      if (line_.at(middle_) <= 0) return;
      const Spot from = spot(std::log(low), low);
      clip(from, low == high ? from : spot(std::log(high), high), 0);
    }
  }

  [[nodiscard]] Spot spot(double x, double speed) const {
    const auto [normal, bound] = edge_->peak;
    const double share = std::max(line_.at(speed), kLeastShare * std::min(1.0, speed));
    return {x, (bound + std::log(share) - normal[0] * x) / normal[1],
            (line_.slope * speed / share - normal[0]) / normal[1], speed};
  }

  template <class Signal>
  [[nodiscard]] Spot root(const Spot& from, const Spot& to, const Signal& signal) const {
    const double first = signal(from);
    const double last = signal(to);
    if (!(from.x < to.x) || !(first * last < 0) || !std::isfinite(first + last)) {
      return std::abs(first) < std::abs(last) ? from : to;
    }
    std::uintmax_t evaluations = 80;
    const auto [low, high] = boost::math::tools::toms748_solve(
        [&](double x) {
          const double value = signal(spot(x, std::exp(x)));
          return std::abs(value) < 1e-14 ? 0 : value;
        },
        from.x, to.x, first, last, [](double a, double b) { return b - a < 1e-14; }, evaluations);
    return spot((low + high) / 2, std::exp((low + high) / 2));
  }

  // Walks what the rows from `index` on leave of a stretch.
  void clip(Spot from, Spot to, std::size_t index, bool is_monotone = false) {
    for (; index < 2 + problem_.rows.size(); ++index, is_monotone = false) {
      const HalfPlane& row = index < 2 ? feed_rows_[index] : problem_.rows[index - 2];
      const auto margin = [&](const Spot& at) { return row.bound - dot(row.normal, {at.x, at.y}); };
      const auto slope = [&](const Spot& at) { return dot(row.normal, {1, at.rise}); };
      if (!is_monotone && slope(from) * slope(to) < -kCurveSlack * kCurveSlack) {
        const Spot turn = root(from, to, slope);
        clip(from, turn, index, true);
        return clip(turn, to, index, true);
      }
      const bool starts_in = margin(from) >= -kCurveSlack;
      const bool ends_in = margin(to) >= -kCurveSlack;
      if (!starts_in && !ends_in) return;
      if (starts_in != ends_in) (starts_in ? to : from) = root(from, to, margin);
    }
    walk(from, to.x < from.x ? from : to);
  }

  [[nodiscard]] Trend log_life(const Spot& at) const {
    if (!problem_.bell) {
      const Vec2 powers = problem_.life_powers;
      return {problem_.log_life_factor + dot(powers, {at.x, at.y}), dot(powers, {1, at.rise})};
    }
    const Bell& bell = *problem_.bell;
    const double feed = std::exp(at.y);
    const double u = (at.speed - bell.peak_speed) / bell.speed_width;
    const double w = (feed - bell.peak_feed) / bell.feed_width;
    return {problem_.log_life_factor - u * u - w * w,
            -2 * (u * at.speed / bell.speed_width + w * at.rise * feed / bell.feed_width)};
  }

  // The criterion, and the slope of its logarithm.
  [[nodiscard]] Trend criterion(const Spot& at) const {
    const Trend life = log_life(at);
    const double wear = problem_.per_wear * std::exp(std::min(-life.value, 600.0));
    const double time = problem_.per_time * std::exp(-at.x - at.y);
    return {wear + time, -(wear * life.slope + time * (1 + at.rise)) / (wear + time)};
  }

  // Of each curve, then the floors on life and on minutes. Nothing where it does not apply.
  [[nodiscard]] std::optional<Trend> margin(std::size_t index, const Spot& at) const {
    if (index < problem_.curves.size()) {
      const CurveRow& other = problem_.curves[index];
      if (&other == edge_) return std::nullopt;
      const CurveLine line = line_of_curve(other.knots, middle_);
      const double share = std::max(line.at(at.speed), 1e-300);
      return Trend{other.peak.bound + std::log(share) - dot(other.peak.normal, {at.x, at.y}),
                   line.slope * at.speed / share - dot(other.peak.normal, {1, at.rise})};
    }
    const bool in_minutes = index > problem_.curves.size();
    const double floor = in_minutes ? problem_.least_minutes : problem_.least_life;
    if (floor <= 0) return std::nullopt;
    const Trend life = log_life(at);
    return Trend{life.value - std::log(floor) - (in_minutes ? at.x + at.y : 0),
                 life.slope - (in_minutes ? 1 + at.rise : 0)};
  }

  // Under a power law the criterion is convex along straight lines, which need no steps.
  [[nodiscard]] double stride(const Spot& at, double last_speed) const {
    const bool bends = std::any_of(problem_.curves.begin(), problem_.curves.end(), [&](auto& row) {
      const CurveLine line = line_of_curve(row.knots, middle_);
      return line.slope != 0 && line.start != 0;
    });
    const double most = bends ? std::log(1.25 + 0.02 * last_speed / at.speed) : 2 * kReach;
    if (!problem_.bell) return most;
    const double steepness = std::max(1.0, std::abs(at.rise));
    const double pace = at.speed / problem_.bell->speed_width +
                        std::abs(at.rise) * std::exp(at.y) / problem_.bell->feed_width;
    const double step = kBellStep / pace;
    return std::clamp(std::log1p(step * steepness) / steepness, 1e-4, most);
  }

  void walk(Spot from, const Spot& last) {
    consider(from);
    for (double slope = criterion(from).slope; from.x < last.x;) {
      const double x = from.x + stride(from, last.speed);
      const Spot to = x < last.x ? spot(x, std::exp(x)) : last;
      const double next_slope = criterion(to).slope;
      if (slope < 0 && next_slope >= 0) {
        consider(root(from, to, [&](const Spot& at) { return criterion(at).slope; }));
      }
      for (std::size_t i = 0; i < problem_.curves.size() + 2; ++i) cross(i, from, to);
      from = to;
      slope = next_slope;
      if (from.x >= last.x) consider(from);
    }
  }

  // A margin may change its sign only near its turning point, between two steps.
  void cross(std::size_t index, const Spot& from, const Spot& to) {
    const std::optional<Trend> first = margin(index, from);
    if (!first) return;
    const auto trend = [&](const Spot& at) { return margin(index, at).value_or(*first); };
    const auto value = [&](const Spot& at) { return trend(at).value; };
    const auto between = [&](const Spot& a, const Spot& b) {
      if ((value(a) < 0) != (value(b) < 0)) consider(root(a, b, value));
    };
    if (!(first->slope * trend(to).slope < -kCurveSlack * kCurveSlack)) return between(from, to);
    const Spot turn = root(from, to, [&](const Spot& at) { return trend(at).slope; });
    consider(turn);
    between(from, turn);
    between(turn, to);
  }

  void consider(const Spot& at) {
    for (std::size_t i = 0; i < problem_.curves.size() + 2; ++i) {
      if (!(margin(i, at).value_or(Trend{}).value >= -kCurveSlack)) return;
    }
    if (line_.at(at.speed) >= kLeastShare * std::min(1.0, at.speed)) keep_if_best(at, std::nullopt);
  }

  void keep_if_best(const Spot& at, std::optional<Regime> regime) {
    const double cost = criterion(at).value;
    const double life = log_life(at).value;
    if (best_ && !is_better(cost, life, best_cost_, best_life_)) return;
    best_ = regime ? *regime : Regime{at.speed, problem_.box.regime_at({at.x, at.y}).feed};
    best_cost_ = cost;
    best_life_ = life;
  }

  const RelaxedProblem& problem_;
  Box box_;
  std::array<HalfPlane, 2> feed_rows_{};
  const CurveRow* edge_ = nullptr;  // The one being walked,
  CurveLine line_;                  // its line,
  double middle_ = 0;               // and a speed between the knots.
  std::optional<Regime> best_;
  double best_cost_ = 0, best_life_ = 0;
};

}  // namespace

std::optional<Regime> search_curve_edges(const RelaxedProblem& problem,
                                         std::optional<Regime> rival) {
  return problem.curves.empty() ? rival : CurveWalk(problem).search(rival);
}

}  // namespace cutatlas
