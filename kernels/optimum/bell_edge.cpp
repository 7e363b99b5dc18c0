#include "kernels/optimum/bell_edge.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/optimum/bell_edge.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/optimum/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

constexpr double kFinestStretch = 0.02;  // In widths. Only where two valleys merge is it reached.
constexpr int kMostStretches = 10'000;
constexpr int kMostNewtonSteps = 100;

// The criterion along a line, in units of per_wear / peak_life: exp(decay) + time / (n S). The
// line runs the way in which the feed rate rises.
struct BellOnLine {
  Pair peak, scale;  // In widths, and 1 / width.
  Vector time;       // With n and S in widths.
  Line line;

  struct Probe {
    Vector step;
    Pair at;  // In widths.
    Vector wear, time;
    Vector slope, turning;  // The cost's slope over the wear, and the slope of that.
  };

  HWY_INLINE Probe probe(Vector step) const {
    const Pair logs = line.at(step);
    const Pair at{exp_in_range(logs.x) * scale.x, exp_in_range(logs.y) * scale.y};
    const Pair off{at.x - peak.x, at.y - peak.y};
    const Pair speed{at.x * line.way.x, at.y * line.way.y};
    const Vector wear = exp_in_range(hn::Min(dot(off, off), all(699)));
    const Vector share = time / (at.x * at.y * wear);
    const Vector rate_slope = line.way.x + line.way.y;
    const Vector decay_slope = all(2) * dot(off, speed);
    const Vector bend =
        all(2) * (dot(speed, speed) + dot({off.x * line.way.x, off.y * line.way.y}, speed));
    return {step,
            at,
            wear,
            wear * share,
            hn::NegMulAdd(share, rate_slope, decay_slope),
            hn::MulAdd(share * rate_slope, decay_slope + rate_slope, bend)};
  }

  // Bounds on one decision's part of the decay, (u - peak)^2, as it goes from one value to another.
  struct Part {
    Vector least, most, least_slope, most_slope, least_bend;

    HWY_INLINE Part(Vector from, Vector to, Vector peak, Vector way) {
      const Vector low = hn::Min(from, to);
      const Vector high = hn::Max(from, to);
      const Vector nearest = clamp(peak, low, high) - peak;
      const Vector farthest = hn::Max(high - peak, peak - low);
      least = nearest * nearest;
      most = farthest * farthest;
      const Vector steepest = clamp(all(0.5) * peak, low, high);
      const Vector dip = way * steepest * (steepest - peak);
      const Vector top = way * hn::Max(low * (low - peak), high * (high - peak));
      least_slope = all(2) * hn::Min(dip, top);
      most_slope = all(2) * hn::Max(dip, top);
      const Vector hollowest = clamp(all(0.25) * peak, low, high);
      least_bend = way * way * hollowest * (hollowest + hollowest - peak);
    }
  };

  // Whether the cost between two probes is proved to be convex, or never to turn. Either way it
  // has a valley there only if their slopes show one.
  HWY_INLINE Mask is_plain(const Probe& from, const Probe& to) const {
    const Part x(from.at.x, to.at.x, peak.x, line.way.x);
    const Part y(from.at.y, to.at.y, peak.y, line.way.y);
    const Mask convex = x.least_bend + y.least_bend >= all(0);
    if (hn::AllTrue(kTag, convex)) return convex;
    const Mask falling = from.slope < all(0);
    const Vector decay = hn::IfThenElse(falling, x.most + y.most, x.least + y.least);
    const Vector wear = exp_in_range(hn::Min(decay, all(699)));
    const Vector rate_slope = line.way.x + line.way.y;
    const Mask falls = (x.most_slope + y.most_slope) * wear < rate_slope * to.time;
    const Mask rises = (x.least_slope + y.least_slope) * wear > rate_slope * from.time;
    return hn::Or(convex, hn::Or(hn::And(falling, falls), hn::AndNot(falling, rises)));
  }
};

// The search of one edge. Its stretches are halved until each is plain, and each valley is then
// found by Newton's method. It moves a step at a call, so that several searches can overlap.
struct EdgeSearch {
  BellOnLine bell;
  BellOnLine::Probe from;
  Vector stride, best, best_cost;
  Vector low, high, guess;  // Of the valley in hand.
  Mask active, walking, descending;

  HWY_INLINE void start() {  // From `best`.
    from = bell.probe(best);
    stride = bell.line.most - best;
    low = high = guess = best;
    best_cost = from.wear + from.time;
    walking = hn::And(active, stride > all(0));
    descending = hn::FirstN(kTag, 0);
  }

  HWY_INLINE void consider(Mask lanes, Vector step, Vector cost) {
    const Mask wins = hn::And(lanes, cost < best_cost);
    best = hn::IfThenElse(wins, step, best);
    best_cost = hn::IfThenElse(wins, cost, best_cost);
  }

  // Each returns whether it had anything to do.
  HWY_NOINLINE bool descend(Mask lanes) {
    lanes = hn::And(lanes, descending);
    if (hn::AllFalse(kTag, lanes)) return false;
    const BellOnLine::Probe at = bell.probe(guess);
    low = hn::IfThenElse(hn::And(lanes, at.slope < all(0)), guess, low);
    high = hn::IfThenElse(hn::AndNot(at.slope < all(0), lanes), guess, high);
    const Vector newton = guess - at.slope / at.turning;
    const Mask inside = hn::And(newton >= low, newton <= high);
    const Vector next = hn::IfThenElse(inside, newton, all(0.5) * (low + high));
    const Vector enough = hn::IfThenElse(inside, all(1e-8), all(1e-13));
    const Mask arrived = hn::AndNot(hn::Abs(next - guess) >= enough, lanes);
    guess = hn::IfThenElse(lanes, next, guess);
    consider(arrived, next, (at.wear + at.time) * all(1 - 1e-15));  // It wins a tie with an end.
    descending = hn::AndNot(arrived, descending);
    return true;
  }

  HWY_NOINLINE bool walk() {
    if (hn::AllFalse(kTag, walking)) return false;
    const Vector most = bell.line.most;
    const BellOnLine::Probe to =
        bell.probe(hn::IfThenElse(hn::And(walking, stride < most - from.step), from.step + stride,
                                  hn::IfThenElse(walking, most, from.step)));
    const Vector length = to.step - from.step;
    const Vector widths = Pair{to.at.x - from.at.x, to.at.y - from.at.y}.size();
    const Mask too_long =
        hn::And(hn::Or(widths > all(kFinestStretch), length > all(0.7)), length > all(1e-6));
    const Mask taken = hn::AndNot(hn::AndNot(bell.is_plain(from, to), too_long), walking);
    const Mask turns = hn::And(taken, hn::And(from.slope < all(0), to.slope >= all(0)));
    for (int step = 0; step < kMostNewtonSteps && descend(turns);) ++step;
    low = hn::IfThenElse(turns, from.step, low);
    high = hn::IfThenElse(turns, to.step, high);
    guess = hn::IfThenElse(turns, from.step + length * from.slope / (from.slope - to.slope), guess);
    descending = hn::Or(turns, descending);

    const Mask ends = hn::And(taken, to.step == most);
    consider(ends, most, to.wear + to.time);
    walking = hn::AndNot(ends, walking);
    stride = length * hn::IfThenElse(taken, all(2), all(0.5));
    const auto kept = [&](Vector next, Vector old)
                          CUTATLAS_INLINED { return hn::IfThenElse(taken, next, old); };
    from = {kept(to.step, from.step), choose(taken, to.at, from.at), kept(to.wear, from.wear),
            kept(to.time, from.time), kept(to.slope, from.slope),    from.turning};
    return true;
  }
};

// The vectors of one group that a row cuts.
class EdgeGroup {
 public:
  static constexpr std::size_t kVectors = kMostStaged / 2;

  EdgeGroup(const BellColumns& bell, const BoxColumns& box, std::span<const RowColumns> rows,
            std::size_t count)
      : bell_(bell), box_(box), rows_(rows), count_(count) {}

  HWY_INLINE bool is_empty() const { return size_ == 0; }
  HWY_INLINE bool is_full() const { return size_ == kVectors; }

  HWY_INLINE void add(std::size_t first, Mask cut) {
    cases_[size_].first = first;
    cases_[size_++].cut = cut;
  }

  HWY_NOINLINE void solve(Column per_wear, Column per_time, double* spindle_speed, double* feed) {
    read_bells(per_wear, per_time);
    for (const RowColumns& edge : rows_) {
      for (std::size_t i = 0; i < size_; ++i) place(cases_[i], edge, searches_[i]);
      for (std::size_t i = 0; i < size_; ++i) searches_[i].start();
      repeat(kMostStretches, [](EdgeSearch& search) HWY_ATTR { return search.walk(); });
      repeat(kMostNewtonSteps,
             [](EdgeSearch& search) HWY_ATTR { return search.descend(search.active); });
      for (std::size_t i = 0; i < size_; ++i) keep_best(cases_[i], searches_[i]);
    }
    map(exp_of_all, &Case::best);
    for (const Case& one : std::span(cases_, size_)) {
      write(one, one.best.x, box_.speed_low, box_.speed_high, spindle_speed);
      write(one, one.best.y, box_.feed_low, box_.feed_high, feed);
    }
    size_ = 0;
  }

 private:
  struct Case {
    std::size_t first;
    Mask cut;
    Pair low, high, peak, best;  // In logarithms.
    Vector best_cost;
  };

  HWY_INLINE void map(void (*of_all)(Vector*, std::size_t), Pair Case::*member) {
    Vector values[2 * kVectors];
    for (std::size_t i = 0; i < size_; ++i) {
      values[2 * i] = (cases_[i].*member).x;
      values[2 * i + 1] = (cases_[i].*member).y;
    }
    of_all(values, 2 * size_);
    for (std::size_t i = 0; i < size_; ++i) cases_[i].*member = {values[2 * i], values[2 * i + 1]};
  }

  // The box is cut down to the top of the life floor's ellipse.
  HWY_INLINE void read_bells(Column per_wear, Column per_time) {
    Vector most_decays[kVectors];
    for (std::size_t i = 0; i < size_; ++i) {
      most_decays[i] = load(bell_.peak_life, cases_[i].first, count_) /
                       load(bell_.least_life, cases_[i].first, count_);
    }
    ln_of_all(most_decays, size_);
    for (std::size_t i = 0; i < size_; ++i) {
      Case& one = cases_[i];
      const auto at = [&](Column column)
                          CUTATLAS_INLINED { return load(column, one.first, count_); };
      const Vector radius = hn::Sqrt(hn::Max(most_decays[i], all(0))) + all(1e-6);
      const Pair width{at(bell_.speed_width), at(bell_.feed_width)};
      one.peak = {at(bell_.peak_speed), at(bell_.peak_feed)};
      one.low = {at(box_.speed_low), at(box_.feed_low)};
      one.high = {clamp(hn::MulAdd(radius, width.x, one.peak.x), one.low.x, at(box_.speed_high)),
                  clamp(hn::MulAdd(radius, width.y, one.peak.y), one.low.y, at(box_.feed_high))};
      one.best = {hn::IfThenElseZero(one.cut, all(kUndefined)), all(0)};
      one.best.y = one.best.x;
      one.best_cost = all(kInfinite);
      BellOnLine& law = searches_[i].bell;
      law.scale = {all(1) / width.x, all(1) / width.y};
      law.peak = {one.peak.x * law.scale.x, one.peak.y * law.scale.y};
      law.time = at(per_time) * at(bell_.peak_life) * law.scale.x * law.scale.y / at(per_wear);
    }
    map(ln_of_all, &Case::peak);
    map(ln_of_all, &Case::high);
    if (!box_.speed_low.shared || !box_.feed_low.shared) return map(ln_of_all, &Case::low);
    const Pair low{ln(all(*box_.speed_low.data)), ln(all(*box_.feed_low.data))};
    for (Case& one : std::span(cases_, size_)) one.low = low;
  }

  template <class Step>
  HWY_INLINE void repeat(int most, Step step) {
    for (bool moved = true; moved && most > 0; --most) {
      moved = false;
      for (std::size_t i = 0; i < size_; ++i) moved |= step(searches_[i]);
    }
  }

  // Until either decision passes its peak, the wear and the time both fall.
  HWY_INLINE void place(const Case& one, const RowColumns& edge, EdgeSearch& search) const {
    Line line = Line::along(load(edge, one.first, count_));
    line.way = choose(line.way.x + line.way.y < all(0), {hn::Neg(line.way.x), hn::Neg(line.way.y)},
                      line.way);
    const Pair inverse{all(1) / line.way.x, all(1) / line.way.y};
    line.clip(one.low, one.high, inverse);
    const auto to_peak = [&](Vector Pair::*axis) CUTATLAS_INLINED {
      return hn::IfThenElse(hn::Abs(line.way.*axis) > all(kRounding),
                            (one.peak.*axis - line.origin.*axis) * inverse.*axis, all(kInfinite));
    };
    const Vector first_peak = hn::Min(to_peak(&Pair::x), to_peak(&Pair::y));
    for (const RowColumns& row : rows_) {
      if (&row != &edge) line.clip(load(row, one.first, count_));
    }
    const Vector step = clamp(first_peak, line.least, line.most);
    search.bell.line = line;
    search.active = hn::And(
        one.cut, hn::And(line.least <= line.most + all(1e-11), line.at(step).size() < all(600)));
    search.best = hn::IfThenElseZero(search.active, step);
  }

  // A row or a side that is parallel to the edge clips nothing, but may exclude all of it.
  HWY_INLINE void keep_best(Case& one, const EdgeSearch& search) const {
    const Pair point = search.bell.line.at(search.best);
    const Vector outside = hn::Max(hn::Max(point.x - one.high.x, one.low.x - point.x),
                                   hn::Max(point.y - one.high.y, one.low.y - point.y));
    Mask wins =
        hn::And(search.active, hn::And(search.best_cost < one.best_cost, outside <= all(1e-10)));
    for (const RowColumns& row : rows_) {
      wins = hn::And(wins, load(row, one.first, count_).excess(point, all(1e-10)) <= all(0));
    }
    one.best = choose(wins, point, one.best);
    one.best_cost = hn::IfThenElse(wins, search.best_cost, one.best_cost);
  }

  HWY_INLINE void write(const Case& one, Vector value, Column low, Column high, double* out) const {
    const auto at = [&](Column column) CUTATLAS_INLINED { return load(column, one.first, count_); };
    store(hn::IfThenElse(one.cut, snap(value, at(low), at(high)), at({out})), out, one.first,
          count_);
  }

  Case cases_[kVectors];
  EdgeSearch searches_[kVectors];
  const BellColumns& bell_;
  const BoxColumns& box_;
  std::span<const RowColumns> rows_;
  std::size_t count_, size_ = 0;
};

}  // namespace

void bell_edges(const BellColumns& bell, const BoxColumns& box, std::span<const RowColumns> rows,
                Column per_wear, Column per_time, std::size_t count, double* spindle_speed,
                double* feed) {
  EdgeGroup group(bell, box, rows, count);
  for (std::size_t start = 0; start < count; start += EdgeGroup::kVectors * kWidth) {
    const std::size_t end = std::min(count, start + EdgeGroup::kVectors * kWidth);
    Vector logs[kMostStaged];
    std::size_t size = 0;
    for (std::size_t first = start; first < end; first += kWidth) {
      logs[size++] = load(Column{spindle_speed}, first, count);
      logs[size++] = load(Column{feed}, first, count);
    }
    ln_of_all(logs, size);
    for (std::size_t first = start, i = 0; first < end; first += kWidth, i += 2) {
      const Pair point{logs[i], logs[i + 1]};
      Mask cut = hn::FirstN(kTag, 0);
      for (const RowColumns& row : rows)
        cut = hn::Or(cut, load(row, first, count).excess(point, rounding_at(point)) > all(0));
      if (hn::AllFalse(kTag, cut)) continue;
      group.add(first, hn::And(cut, hn::And(load(bell.least_life, first, count) > all(0),
                                            load(per_wear, first, count) > all(0))));
      if (group.is_full()) group.solve(per_wear, per_time, spindle_speed, feed);
    }
  }
  if (!group.is_empty()) group.solve(per_wear, per_time, spindle_speed, feed);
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
