#include "kernels/optimum/bell_edge.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/optimum/bell_edge.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/optimum/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

// The criterion along a line, in units of per_wear / peak_life: exp(decay) + time / (n S).
struct BellOnLine {
  Pair peak, scale;  // In widths, and 1 / width.
  Vector time;
  Line line;

  struct Probe {
    Vector cost, pace;      // `pace` is widths for each unit of the step.
    Vector slope, turning;  // The cost's slope over exp(decay), and the slope of that.
  };

  HWY_INLINE Probe probe(Vector step) const {
    const Pair at = line.at(step);
    const Pair regime{hn::Exp(kTag, at.x), hn::Exp(kTag, at.y)};
    const Pair scaled{regime.x * scale.x, regime.y * scale.y};
    const Pair off{scaled.x - peak.x, scaled.y - peak.y};
    const Pair speed{scaled.x * line.way.x, scaled.y * line.way.y};
    const Vector wear = hn::Exp(kTag, hn::Min(dot(off, off), all(700)));
    const Vector share = time / (regime.x * regime.y * wear);
    const Vector rate_slope = line.way.x + line.way.y;
    const Vector decay_slope = all(2) * dot(off, speed);
    const Vector bend =
        all(2) * (dot(speed, speed) + dot({off.x * line.way.x, off.y * line.way.y}, speed));
    return {hn::MulAdd(wear, share, wear), speed.size(),
            hn::NegMulAdd(share, rate_slope, decay_slope),
            hn::MulAdd(share * rate_slope, decay_slope + rate_slope, bend)};
  }
};

struct Bracket {
  Vector low, high;
  Mask holds;
};

HWY_NOINLINE Vector least_in(const BellOnLine& bell, Bracket bracket) {
  Vector step = all(0.5) * (bracket.low + bracket.high);
  for (int i = 0; i < 60 && !hn::AllFalse(kTag, bracket.holds); ++i) {
    const BellOnLine::Probe at = bell.probe(step);
    bracket.low = hn::IfThenElse(at.slope < all(0), step, bracket.low);
    bracket.high = hn::IfThenElse(at.slope < all(0), bracket.high, step);
    const Vector newton = step - at.slope / at.turning;
    const Mask inside = hn::And(newton >= bracket.low, newton <= bracket.high);
    const Mask arrived = hn::And(inside, hn::Abs(newton - step) < all(1e-8));
    const Vector next = hn::IfThenElse(inside, newton, all(0.5) * (bracket.low + bracket.high));
    step = hn::IfThenElse(bracket.holds, next, step);
    bracket.holds = hn::AndNot(arrived, bracket.holds);
  }
  return step;
}

// The cost can have several valleys along an edge, so the whole edge is walked.
HWY_NOINLINE Vector best_step(const BellOnLine& bell, Mask active, Vector& best_cost) {
  Vector step = hn::IfThenElseZero(active, bell.line.least);
  BellOnLine::Probe from = bell.probe(step);
  Vector best = step;
  best_cost = from.cost;
  const auto consider = [&](Mask lanes, Vector candidate, Vector cost) HWY_ATTR {
    const Mask wins = hn::And(lanes, cost < best_cost);
    best = hn::IfThenElse(wins, candidate, best);
    best_cost = hn::IfThenElse(wins, cost, best_cost);
  };
  Bracket valley{step, step, hn::FirstN(kTag, 0)};
  const auto descend = [&]() HWY_ATTR {
    const Vector bottom = least_in(bell, valley);
    consider(valley.holds, bottom,
             bell.probe(bottom).cost * all(1 - 1e-15));  // It wins a tie with an end.
    valley.holds = hn::FirstN(kTag, 0);
  };
  for (Mask walking = active; !hn::AllFalse(kTag, walking);) {
    const Vector stride = clamp(all(kWalkStep) / from.pace, all(1e-6), all(0.7));
    const Vector next = hn::IfThenElse(walking, hn::Min(step + stride, bell.line.most), step);
    const BellOnLine::Probe to = bell.probe(next);
    const Mask turns = hn::And(walking, hn::And(from.slope < all(0), to.slope >= all(0)));
    if (!hn::AllFalse(kTag, hn::And(turns, valley.holds))) descend();
    valley = {hn::IfThenElse(turns, step, valley.low), hn::IfThenElse(turns, next, valley.high),
              hn::Or(turns, valley.holds)};
    walking = hn::And(walking, next < bell.line.most);
    step = next;
    from = to;
  }
  if (!hn::AllFalse(kTag, valley.holds)) descend();
  consider(active, step, from.cost);
  return best;
}

// The box, cut down to that around the life floor's ellipse, as four rows.
HWY_INLINE std::array<Row, 4> live_box(const BellColumns& bell, const BoxColumns& box,
                                       std::size_t first, std::size_t count) {
  const auto at = [&](Column column) HWY_ATTR { return load(column, first, count); };
  const Vector radius =
      hn::Sqrt(hn::Max(ln(at(bell.peak_life) / at(bell.least_life)), all(0))) + all(1e-6);
  const auto side = [&](Column peak, Column width, Column low, Column high, double sign) HWY_ATTR {
    return all(sign) *
           ln(clamp(hn::MulAdd(all(sign) * radius, at(width), at(peak)), at(low), at(high)));
  };
  return {
      {{{all(-1), all(0)},
        side(bell.peak_speed, bell.speed_width, box.speed_low, box.speed_high, -1)},
       {{all(1), all(0)},
        side(bell.peak_speed, bell.speed_width, box.speed_low, box.speed_high, 1)},
       {{all(0), all(-1)}, side(bell.peak_feed, bell.feed_width, box.feed_low, box.feed_high, -1)},
       {{all(0), all(1)}, side(bell.peak_feed, bell.feed_width, box.feed_low, box.feed_high, 1)}}};
}

HWY_INLINE Pair best_of_edges(BellOnLine bell, const std::array<Row, 4>& box,
                              std::span<const RowColumns> rows, Mask lanes, std::size_t first,
                              std::size_t count) {
  Pair best{all(kUndefined), all(kUndefined)};
  Vector best_cost = all(kInfinite);
  for (const RowColumns& edge : rows) {
    bell.line = Line::along(load(edge, first, count));
    for (const Row& side : box) bell.line.clip(side);
    for (const RowColumns& row : rows) bell.line.clip(load(row, first, count));
    const Mask active = hn::And(lanes, hn::And(bell.line.least <= bell.line.most + all(1e-11),
                                               hn::IsFinite(bell.line.least + bell.line.most)));
    if (hn::AllFalse(kTag, active)) continue;
    Vector cost = all(0);
    const Pair point = bell.line.at(best_step(bell, active, cost));
    Mask wins = hn::And(active, cost < best_cost);
    // A row parallel to this edge clips nothing, but may exclude all of it.
    for (const Row& side : box) wins = hn::And(wins, side.excess(point, all(1e-10)) <= all(0));
    for (const RowColumns& row : rows)
      wins = hn::And(wins, load(row, first, count).excess(point, all(1e-10)) <= all(0));
    best = choose(wins, point, best);
    best_cost = hn::IfThenElse(wins, cost, best_cost);
  }
  return best;
}

}  // namespace

void bell_edges(const BellColumns& bell, const BoxColumns& box, std::span<const RowColumns> rows,
                Column per_wear, Column per_time, std::size_t count, double* spindle_speed,
                double* feed) {
  for (std::size_t first = 0; first < count; first += kWidth) {
    const auto at = [&](Column column) HWY_ATTR { return load(column, first, count); };
    const Pair regime{at({spindle_speed}), at({feed})};
    const Pair logs{ln(regime.x), ln(regime.y)};
    Mask cut = hn::FirstN(kTag, 0);
    for (const RowColumns& row : rows)
      cut = hn::Or(cut, load(row, first, count).excess(logs, rounding_at(logs)) > all(0));
    cut = hn::And(cut, hn::And(at(bell.least_life) > all(0), at(per_wear) > all(0)));
    if (hn::AllFalse(kTag, cut)) continue;

    const Pair scale{all(1) / at(bell.speed_width), all(1) / at(bell.feed_width)};
    const BellOnLine law{{at(bell.peak_speed) * scale.x, at(bell.peak_feed) * scale.y},
                         scale,
                         at(per_time) * at(bell.peak_life) / at(per_wear)};
    const Pair best =
        best_of_edges(law, live_box(bell, box, first, count), rows, cut, first, count);
    store(hn::IfThenElse(cut, exp_within(best.x, at(box.speed_low), at(box.speed_high)), regime.x),
          spindle_speed, first, count);
    store(hn::IfThenElse(cut, exp_within(best.y, at(box.feed_low), at(box.feed_high)), regime.y),
          feed, first, count);
  }
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(bell_edges);

void move_to_bell_edges(const BellColumns& bell, const BoxColumns& box,
                        std::span<const RowColumns> rows, Column per_wear, Column per_time,
                        std::size_t count, double* spindle_speed, double* feed) {
  HWY_DYNAMIC_DISPATCH(bell_edges)(bell, box, rows, per_wear, per_time, count, spindle_speed, feed);
}

}  // namespace cutatlas
#endif
