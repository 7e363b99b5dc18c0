#include "kernels/optimum/power_optimum.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/optimum/power_optimum.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/optimum/rows-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

struct PowerCost {
  Pair life;
  Vector log_ratio;

  // The best s on the line origin + s way; infinite where the cost falls all the way.
  HWY_INLINE Vector best_step(const Pair& origin, const Pair& way) const {
    const Pair diagonal{all(1), all(1)};
    const Vector life_gain = significant(dot(life, way), life, way);
    const Vector rate_gain = significant(way.x + way.y, diagonal, way);
    const Mask trades = life_gain * rate_gain < all(0);
    const Vector lean = first_nonzero(life_gain, first_nonzero(rate_gain, way.y));
    const Vector end = hn::CopySign(all(kInfinite), lean);
    if (hn::AllFalse(kTag, trades)) return end;
    const Vector balance = log_ratio + hn::Log(kTag, hn::Neg(life_gain / rate_gain)) -
                           dot(life, origin) + origin.x + origin.y;
    return hn::IfThenElse(trades, balance / (life_gain - rate_gain), end);
  }
};

// At one feed rate the life grows toward one end, so the optimum is on the two sides of the box
// that meet at that corner, and the cost is convex along the path that they make.
HWY_INLINE Pair best_in_box(const PowerCost& cost, const Pair& low, const Pair& high) {
  const Pair across{all(1), all(-1)};
  const Mask favours_speed = significant(dot(cost.life, across), cost.life, across) > all(0);
  const Pair corner = choose(favours_speed, {high.x, low.y}, {low.x, high.y});
  const Vector x = clamp(cost.best_step({all(0), corner.y}, {all(1), all(0)}), low.x, high.x);
  const Mask turns = x == corner.x;
  if (hn::AllFalse(kTag, turns)) return {x, corner.y};
  const Vector y = clamp(cost.best_step({corner.x, all(0)}, {all(0), all(1)}), low.y, high.y);
  return {x, hn::IfThenElse(turns, y, corner.y)};
}

HWY_INLINE Pair best_on_edge(const PowerCost& cost, const Row& edge,
                             std::span<const RowColumns> earlier, std::size_t first,
                             std::size_t count) {
  Line line = Line::along(edge);
  for (const RowColumns& row : earlier) line.clip(load(row, first, count));
  return line.at(clamp(cost.best_step(line.origin, line.way), line.least, line.most));
}

}  // namespace

void power_optima(const PowerLawColumns& problems, std::size_t count, double* x, double* y) {
  const std::span<const RowColumns> rows = problems.rows;
  for (std::size_t first = 0; first < count; first += kWidth) {
    const PowerCost cost{{load(problems.life_x, first, count), load(problems.life_y, first, count)},
                         load(problems.log_ratio, first, count)};
    Pair point = best_in_box(
        cost, {hn::Neg(load(rows[0].c, first, count)), hn::Neg(load(rows[2].c, first, count))},
        {load(rows[1].c, first, count), load(rows[3].c, first, count)});
    for (std::size_t r = 4; r < rows.size(); ++r) {
      const Row row = load(rows[r], first, count);
      const Mask cuts = row.excess(point, rounding_at(point)) > all(0);
      if (hn::AllFalse(kTag, cuts)) continue;
      point = choose(cuts, best_on_edge(cost, row, rows.first(r), first, count), point);
    }
    // If the polygon is empty, wherever the steps ended breaks some row.
    Mask inside = hn::IsFinite(point.size());
    for (const RowColumns& row : rows) {
      inside = hn::And(inside, load(row, first, count).excess(point, all(1e-10)) <= all(0));
    }
    store(hn::IfThenElse(inside, point.x, all(kUndefined)), x, first, count);
    store(hn::IfThenElse(inside, point.y, all(kUndefined)), y, first, count);
  }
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
