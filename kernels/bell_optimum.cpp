#include "kernels/bell_optimum.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/bell_optimum.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

constexpr std::size_t kGroup = 8;       // Vectors that take each step together, to hide latency.
constexpr double kLeastLambda = 1e-30;  // As good as 0.
constexpr double kDeepestDecay = 700;   // exp(-700) is the least life that a double holds well.

// One decision in units of its width.
struct ScaledAxis {
  Vector peak, low, high;

  HWY_INLINE Vector radical(Vector lambda) const {
    return hn::Sqrt(hn::MulAdd(peak, peak, all(4) * lambda));
  }
  HWY_INLINE Vector unbent(Vector radical) const { return all(0.5) * (peak + radical); }
};

// A point of the line, and the slope there of ln(n S) in ln(lambda).
struct LinePoint {
  Vector product, decay, slope;
};

HWY_INLINE LinePoint line_point(const ScaledAxis& speed, const ScaledAxis& feed, Vector lambda) {
  const Vector speed_radical = speed.radical(lambda);
  const Vector feed_radical = feed.radical(lambda);
  const Vector free_u = speed.unbent(speed_radical);
  const Vector free_w = feed.unbent(feed_radical);
  const Vector u = clamp(free_u, speed.low, speed.high);
  const Vector w = clamp(free_w, feed.low, feed.high);
  const Vector du = u - speed.peak;
  const Vector dw = w - feed.peak;
  const Vector slope = hn::IfThenElseZero(u == free_u, du * feed_radical) +
                       hn::IfThenElseZero(w == free_w, dw * speed_radical);
  return {u * w, hn::MulAdd(du, du, dw * dw), slope / (speed_radical * feed_radical)};
}

// What grows along the line until it stops the search. Each is 0 at its root:
//   balance: ln(factor lambda n S) + decay     the marginal costs of wear and time are equal
//   minutes: ln(factor n S) + decay            the life in minutes is at its floor
//   life:    decay - factor                    the life is at its floor
enum class Stop { balance, minutes, life };

struct Root {
  ScaledAxis speed, feed;
  Vector factor, lambda, below, above;
  Mask open;
};

template <Stop kStop>
HWY_INLINE Vector residual(const Root& root, const LinePoint& at) {
  if constexpr (kStop == Stop::life) return at.decay - root.factor;
  const Vector scaled = root.factor * at.product;
  return hn::Log(kTag, kStop == Stop::balance ? scaled * root.lambda : scaled) + at.decay;
}

// A Newton step in ln(lambda), kept inside the bracket. A finished lane does not move again, so
// its result is the same whatever its neighbours are.
template <Stop kStop>
HWY_INLINE void newton_step(Root& root, bool bisect) {
  const LinePoint at = line_point(root.speed, root.feed, root.lambda);
  const Vector value = residual<kStop>(root, at);
  const Vector rate = hn::MulAdd(all(2), root.lambda, all(kStop == Stop::life ? 0 : 1));
  const Vector slope = hn::MulAdd(rate, at.slope, all(kStop == Stop::balance ? 1 : 1e-300));
  const Mask past = value > all(0);
  root.above = hn::IfThenElse(past, root.lambda, root.above);
  root.below = hn::IfThenElse(past, root.below, root.lambda);

  // (2 + x) / (2 - x) is exp(x) to second order, which is all that Newton's method can use.
  const Vector fall = clamp(value, all(-1.8) * slope, all(1.8) * slope);
  Vector next = root.lambda * (slope + slope - fall) / (slope + slope + fall);
  const Mask arrived = hn::Abs(value) <= all(kStop == Stop::balance ? 1e-7 : 1e-12) * slope;
  const Mask inside = hn::And(next > root.below, next < root.above);
  const Mask trusted = bisect ? arrived : hn::Or(arrived, inside);
  if (!hn::AllFalse(kTag, hn::AndNot(trusted, root.open))) {
    next = hn::IfThenElse(trusted, next, hn::Sqrt(root.below * root.above));
  }
  root.lambda = hn::IfThenElse(root.open, next, root.lambda);
  root.open = hn::And(hn::AndNot(arrived, root.open), root.above > root.below * all(1 + 1e-14));
}

template <Stop kStop>
HWY_NOINLINE void find_roots(Root* roots, std::size_t count) {
  for (int step = 0; step < 200; ++step) {
    bool moved = false;
    for (std::size_t i = 0; i < count; ++i) {
      if (hn::AllFalse(kTag, roots[i].open)) continue;
      newton_step<kStop>(roots[i], step >= 8 && step % 2 == 0);  // Kinks can make Newton cycle.
      moved = true;
    }
    if (!moved) return;
  }
}

// Opens the lanes that have gone past a floor, to walk them back to it.
template <Stop kStop>
HWY_INLINE void open_if_past(Root& root, Vector factor, Mask applies) {
  root.factor = factor;
  root.below = all(kLeastLambda);
  root.above = root.lambda;
  const Vector value = residual<kStop>(root, line_point(root.speed, root.feed, root.lambda));
  root.open = hn::And(applies, value > all(0));
}

class BellGroup {
 public:
  BellGroup(const BellColumns& bell, const BoxColumns& box, std::size_t first, std::size_t count)
      : bell_(bell),
        box_(box),
        first_(first),
        count_(count),
        vectors_(std::min(kGroup, (count - first + kWidth - 1) / kWidth)) {}

  HWY_INLINE void balance(Column per_wear, Column per_time) {
    for (std::size_t i = 0; i < vectors_; ++i) {
      Root& root = roots_[i];
      root.speed = scaled(bell_.peak_speed, box_.speed_low, box_.speed_high, bell_.speed_width, i);
      root.feed = scaled(bell_.peak_feed, box_.feed_low, box_.feed_high, bell_.feed_width, i);
      root.factor =
          all(2) * at(per_wear, i) * widths(i) / (at(per_time, i) * at(bell_.peak_life, i));
      root.below = all(kLeastLambda);
      root.above =
          hn::MulAdd(hn::Max(root.speed.peak, root.feed.peak), all(27), all(kDeepestDecay));

      // The root is near z for a small z, and grows as ln(z) for a large one.
      const Vector z = all(1) / (root.factor * root.speed.peak * root.feed.peak);
      const Vector guess = all(0.75) * hn::Log(kTag, all(1) + z);
      const Mask time_only = root.factor == all(0);
      root.open = hn::AndNot(time_only, root.factor < all(kInfinite));
      root.lambda = hn::IfThenElse(root.open, clamp(guess, all(1e-15), root.above),
                                   hn::IfThenElse(time_only, root.above, root.below));
    }
    find_roots<Stop::balance>(roots_, vectors_);
  }

  HWY_INLINE void keep_life() {
    const bool shared = bell_.peak_life.shared && bell_.least_life.shared;
    Vector allowed = all(0);
    for (std::size_t i = 0; i < vectors_; ++i) {
      if (i == 0 || !shared) allowed = ln(at(bell_.peak_life, i) / at(bell_.least_life, i));
      const Root& root = roots_[i];
      const Vector du = clamp(root.speed.peak, root.speed.low, root.speed.high) - root.speed.peak;
      const Vector dw = clamp(root.feed.peak, root.feed.low, root.feed.high) - root.feed.peak;
      reachable_[i] = hn::MulAdd(du, du, dw * dw) <= allowed + all(1e-10);
      open_if_past<Stop::life>(roots_[i], allowed, reachable_[i]);
    }
    find_roots<Stop::life>(roots_, vectors_);
  }

  HWY_INLINE void keep_minutes() {
    if (bell_.least_minutes.shared && bell_.least_minutes[0] == 0) return;
    for (std::size_t i = 0; i < vectors_; ++i) {
      const Vector factor = at(bell_.least_minutes, i) * widths(i) / at(bell_.peak_life, i);
      open_if_past<Stop::minutes>(roots_[i], factor, hn::And(reachable_[i], factor > all(0)));
    }
    find_roots<Stop::minutes>(roots_, vectors_);
  }

  HWY_INLINE void write(double* spindle_speed, double* feed) const {
    for (std::size_t i = 0; i < vectors_; ++i) {
      write_axis(roots_[i].speed, bell_.speed_width, box_.speed_low, box_.speed_high, i,
                 spindle_speed);
      write_axis(roots_[i].feed, bell_.feed_width, box_.feed_low, box_.feed_high, i, feed);
    }
  }

 private:
  HWY_INLINE Vector at(Column column, std::size_t i) const {
    return load(column, first_ + i * kWidth, count_);
  }
  HWY_INLINE Vector widths(std::size_t i) const {
    return at(bell_.speed_width, i) * at(bell_.feed_width, i);
  }
  HWY_INLINE ScaledAxis scaled(Column peak, Column low, Column high, Column width,
                               std::size_t i) const {
    const Vector scale = all(1) / at(width, i);
    return {at(peak, i) * scale, at(low, i) * scale, at(high, i) * scale};
  }
  HWY_INLINE void write_axis(const ScaledAxis& axis, Column width, Column low, Column high,
                             std::size_t i, double* out) const {
    const Vector value = axis.unbent(axis.radical(roots_[i].lambda)) * at(width, i);
    store(hn::IfThenElse(reachable_[i], clamp(value, at(low, i), at(high, i)), all(kUndefined)),
          out, first_ + i * kWidth, count_);
  }

  Root roots_[kGroup];
  Mask reachable_[kGroup];
  const BellColumns& bell_;
  const BoxColumns& box_;
  std::size_t first_, count_, vectors_;
};

}  // namespace

void bell_optima(const BellColumns& bell, const BoxColumns& box, Column per_wear, Column per_time,
                 std::size_t count, double* spindle_speed, double* feed) {
  for (std::size_t first = 0; first < count; first += kGroup * kWidth) {
    BellGroup group(bell, box, first, count);
    group.balance(per_wear, per_time);
    group.keep_life();
    group.keep_minutes();
    group.write(spindle_speed, feed);
  }
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(bell_optima);

void solve_bell_optima(const BellColumns& bell, const BoxColumns& box, Column per_wear,
                       Column per_time, std::size_t count, double* spindle_speed, double* feed) {
  HWY_DYNAMIC_DISPATCH(bell_optima)(bell, box, per_wear, per_time, count, spindle_speed, feed);
}

}  // namespace cutatlas
#endif
