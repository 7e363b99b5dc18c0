#include "kernels/optimum/power_optimum.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/optimum/power_optimum.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/optimum/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

// How wear and time trade along lines of one direction.
class Trade {
 public:
  Trade() = default;
  HWY_INLINE Trade(const Pair& life, const Pair& way) : lead_{all(1) - life.x, all(1) - life.y} {
    const Vector life_gain = significant(dot(life, way), life, way);
    const Vector rate_gain = significant(way.x + way.y, {all(1), all(1)}, way);
    trades_ = life_gain * rate_gain < all(0);
    end_ = hn::CopySign(all(kInfinite), first_nonzero(life_gain, first_nonzero(rate_gain, way.y)));
    offset_ = ln(hn::IfThenElse(trades_, hn::Neg(life_gain / rate_gain), all(1)));
    scale_ = all(1) / (life_gain - rate_gain);
  }

  // The best s on the line origin + s way; infinite where the cost falls all the way.
  HWY_INLINE Vector best_step(Vector log_ratio, const Pair& origin) const {
    return hn::IfThenElse(trades_, (log_ratio + offset_ + dot(lead_, origin)) * scale_, end_);
  }

 private:
  Pair lead_;
  Vector offset_, scale_, end_;
  Mask trades_;
};

// Each pass goes over all the lanes, so that the CPU overlaps them, and works out only once what
// follows from exponents that they share.
class PowerPasses {
 public:
  PowerPasses(const PowerLawColumns& problems, std::size_t count, double* x, double* y)
      : problems_(problems), count_(count), x_(x), y_(y) {}

  // At one feed rate the life grows toward one end, so the optimum is on the two sides of the box
  // that meet at that corner, and the cost is convex along the path that they make.
  HWY_INLINE void start_in_box() const {
    const Pair across{all(1), all(-1)};
    Trade along_x, along_y;
    Mask favours_speed;
    for (std::size_t i = 0; i < count_; i += kWidth) {
      if (i == 0 || !one_law()) {
        along_x = {life(i), {all(1), all(0)}};
        along_y = {life(i), {all(0), all(1)}};
        favours_speed = significant(dot(life(i), across), life(i), across) > all(0);
      }
      const Pair low = this->low(i);
      const Pair high = this->high(i);
      const Pair corner = choose(favours_speed, {high.x, low.y}, {low.x, high.y});
      const Vector ratio = at(problems_.log_ratio, i);
      const Vector x = clamp(along_x.best_step(ratio, {all(0), corner.y}), low.x, high.x);
      const Vector y = clamp(along_y.best_step(ratio, {corner.x, all(0)}), low.y, high.y);
      const Mask open = hn::And(low.x <= high.x + all(1e-10), low.y <= high.y + all(1e-10));
      put(i, choose(open, {x, hn::IfThenElse(x == corner.x, y, corner.y)},
                    {all(kUndefined), all(kUndefined)}));
    }
  }

  HWY_INLINE void move_to_edge(std::size_t index) const {
    const RowColumns& edge = problems_.rows[index];
    const bool one_way = one_law() && edge.a.shared && edge.b.shared;
    bool known = false;
    Line unit;  // Of the edge with a bound of 1.
    Pair inverse;
    Trade trade;
    for (std::size_t i = 0; i < count_; i += kWidth) {
      const Row row = load(edge, i, count_);
      const Pair old = point(i);
      const Mask cuts =
          hn::AndNot(row.excess(old, rounding_at(old)) <= all(0), hn::IsFinite(old.x));
      if (hn::AllFalse(kTag, cuts)) continue;
      if (!known) {
        unit = Line::along({row.normal, all(1)});
        inverse = {all(1) / unit.way.x, all(1) / unit.way.y};
        trade = {life(i), unit.way};
        known = one_way;
      }
      Line line = unit;
      line.origin = {unit.origin.x * row.bound, unit.origin.y * row.bound};
      Mask parallel = line.clip(low(i), high(i), inverse);
      for (const RowColumns& other : problems_.rows.subspan(4, index - 4)) {
        parallel = hn::Or(parallel, line.clip(load(other, i, count_)));
      }
      const Vector step = trade.best_step(at(problems_.log_ratio, i), line.origin);
      Pair moved = line.at(clamp(step, line.least, line.most));
      const Mask inside =
          hn::AndNot(parallel, hn::And(line.least <= line.most, hn::IsFinite(moved.size())));
      if (const Mask doubt = hn::AndNot(inside, cuts); !hn::AllFalse(kTag, doubt)) {
        moved = choose(hn::AndNot(meets_rows(moved, index, i), doubt),
                       {all(kUndefined), all(kUndefined)}, moved);
      }
      put(i, choose(cuts, moved, old));
    }
  }

 private:
  HWY_NOINLINE Mask meets_rows(Pair point, std::size_t last, std::size_t i) const {
    Mask inside = hn::IsFinite(point.size());
    for (const RowColumns& row : problems_.rows.first(last + 1)) {
      inside = hn::And(inside, load(row, i, count_).excess(point, all(1e-10)) <= all(0));
    }
    return inside;
  }

  HWY_INLINE Pair low(std::size_t i) const {
    return {hn::Neg(at(problems_.rows[0].c, i)), hn::Neg(at(problems_.rows[2].c, i))};
  }
  HWY_INLINE Pair high(std::size_t i) const {
    return {at(problems_.rows[1].c, i), at(problems_.rows[3].c, i)};
  }
  HWY_INLINE bool one_law() const { return problems_.life_x.shared && problems_.life_y.shared; }
  HWY_INLINE Vector at(Column column, std::size_t i) const { return load(column, i, count_); }
  HWY_INLINE Pair life(std::size_t i) const {
    return {at(problems_.life_x, i), at(problems_.life_y, i)};
  }
  HWY_INLINE Pair point(std::size_t i) const { return {at({x_}, i), at({y_}, i)}; }
  HWY_INLINE void put(std::size_t i, const Pair& point) const {
    store(point.x, x_, i, count_);
    store(point.y, y_, i, count_);
  }

  PowerLawColumns problems_;
  std::size_t count_;
  double *x_, *y_;
};

}  // namespace

void power_optima(const PowerLawColumns& problems, std::size_t count, double* x, double* y) {
  const PowerPasses passes(problems, count, x, y);
  passes.start_in_box();
  for (std::size_t row = 4; row < problems.rows.size(); ++row) passes.move_to_edge(row);
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(power_optima);

void solve_power_optima(const PowerLawColumns& problems, std::size_t count, double* x, double* y) {
  HWY_DYNAMIC_DISPATCH(power_optima)(problems, count, x, y);
}

}  // namespace cutatlas
#endif
