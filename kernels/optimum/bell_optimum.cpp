#include "kernels/optimum/bell_optimum.h"

#include <algorithm>
#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/optimum/bell_optimum.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/lanes/lanes-inl.h"
#include "kernels/optimum/bell_line-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

constexpr std::size_t kGroup =
    kMostStaged;                        // Vectors that take each step together, to hide latency.
constexpr double kLeastLambda = 1e-30;  // As good as 0.
constexpr double kDeepestDecay = 700;   // exp(-700) is the least life that a double holds well.
constexpr double kLastStep = 5e-7;      // In ln(lambda): after such a step the balance is exact.

// What grows along the line until it stops the search. Each is 0 at its root:
//   balance: ln(factor lambda n S) + decay     the marginal costs of wear and time are equal
//   minutes: ln(factor n S) + decay            the life in minutes is at its floor
//   life:    decay - factor                    the life is at its floor
enum class Stop { balance, minutes, life };

struct Root {
  ScaledAxis<Tag> speed, feed;
  Vector factor, lambda, below, above;
  Mask open;
};

// All that is not the decay, but for its logarithm.
template <Stop kStop>
HWY_INLINE Vector argument(const Root& root, const LinePoint<Tag>& at) {
  const Vector scaled = root.factor * at.product;
  return kStop == Stop::balance ? scaled * root.lambda : scaled;
}

// A Newton step in ln(lambda), kept inside the bracket. A finished lane does not move again, so
// its result is the same whatever its neighbours are.
template <Stop kStop>
HWY_INLINE void newton_step(Root& root, const LinePoint<Tag>& at, Vector value, bool bisect) {
  const Vector rate = hn::MulAdd(all(2), root.lambda, all(kStop == Stop::life ? 0 : 1));
  const Vector slope = hn::MulAdd(rate, at.rise, kStop == Stop::balance ? at.run : all(1e-290));
  const Mask past = value > all(0);
  root.above = hn::IfThenElse(past, root.lambda, root.above);
  root.below = hn::IfThenElse(past, root.below, root.lambda);

  const Vector fall = value * at.run;
  Vector next = after_step<Tag>(root.lambda, fall, slope);
  const Mask arrived = hn::Abs(fall) <= all(kStop == Stop::balance ? kLastStep : 1e-12) * slope;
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
    Root* open[kGroup];
    LinePoint<Tag> points[kGroup];
    Vector logs[kGroup];
    std::size_t size = 0;
    for (Root& root : std::span(roots, count)) {
      if (hn::AllFalse(kTag, root.open)) continue;
      points[size] = {root.speed, root.feed, root.lambda};
      logs[size] = kStop == Stop::life ? hn::Neg(root.factor) : argument<kStop>(root, points[size]);
      open[size++] = &root;
    }
    if (size == 0) return;
    if (kStop != Stop::life) ln_of_all(logs, size);
    const bool bisect = step >= 8 && step % 2 == 0;  // Kinks can make Newton cycle.
    for (std::size_t i = 0; i < size; ++i) {
      newton_step<kStop>(*open[i], points[i], logs[i] + points[i].decay, bisect);
    }
  }
}

bool is_one_bell(const BellColumns& bell, const BoxColumns& box) {
  return bell.peak_life.shared && bell.peak_speed.shared && bell.peak_feed.shared &&
         bell.speed_width.shared && bell.feed_width.shared && bell.least_life.shared &&
         box.speed_low.shared && box.speed_high.shared && box.feed_low.shared &&
         box.feed_high.shared;
}

// What follows from the bell and the box alone. Scenarios of prices all share it.
struct Setting {
  ScaledAxis<Tag> speed, feed;
  Vector rate_per_life;  // The product of the widths, over the peak life.
  Vector most_decay;
  Mask reachable;  // Some point of the box has the least life.
};

class BellGroup {
 public:
  BellGroup(const BellColumns& bell, const BoxColumns& box, std::size_t first, std::size_t count)
      : bell_(bell),
        box_(box),
        first_(first),
        count_(count),
        vectors_(std::min(kGroup, (count - first + kWidth - 1) / kWidth)),
        one_bell_(is_one_bell(bell, box)) {}

  HWY_INLINE void balance(Column per_wear, Column per_time) {
    const std::size_t bells = one_bell_ ? 1 : vectors_;
    Vector most_decays[kGroup];
    for (std::size_t i = 0; i < bells; ++i) {
      most_decays[i] = at(bell_.peak_life, i) / at(bell_.least_life, i);
    }
    ln_of_all(most_decays, bells);
    for (std::size_t i = 0; i < bells; ++i) read_bell(i, most_decays[i]);
    RoughRoots<kGroup> rough;
    for (std::size_t i = 0; i < vectors_; ++i) {
      const Setting& setting = setting_of(i);
      Root& root = roots_[i];
      root.speed = setting.speed;
      root.feed = setting.feed;
      root.factor = all(2) * at(per_wear, i) * setting.rate_per_life / at(per_time, i);
      rough.set(i, root.speed, root.feed, root.factor);
    }
    rough.find(vectors_);
    for (std::size_t i = 0; i < vectors_; ++i) {
      Root& root = roots_[i];
      root.below = all(kLeastLambda);
      root.above =
          hn::MulAdd(hn::Max(root.speed.peak, root.feed.peak), all(27), all(kDeepestDecay));
      const Mask time_only = root.factor == all(0);
      root.open = hn::AndNot(time_only, root.factor < all(kInfinite));
      root.lambda = hn::IfThenElse(root.open, clamp(rough[i], all(1e-15), root.above),
                                   hn::IfThenElse(time_only, root.above, root.below));
    }
    find_roots<Stop::balance>(roots_, vectors_);
  }

  HWY_INLINE void locate() {
    for (std::size_t i = 0; i < vectors_; ++i) {
      points_[i] = {roots_[i].speed, roots_[i].feed, roots_[i].lambda};
    }
  }

  // Walks the lanes that have gone past a floor back to it.
  template <Stop kStop>
  HWY_INLINE void keep_floor() {
    bool any_past = false;
    for (std::size_t i = 0; i < vectors_; ++i) {
      const Setting& setting = setting_of(i);
      Root& root = roots_[i];
      root.open = setting.reachable;
      root.factor = setting.most_decay;
      if constexpr (kStop == Stop::minutes) {
        root.factor = at(bell_.least_minutes, i) * setting.rate_per_life;
        root.open =
            hn::And(root.open, ln(argument<kStop>(root, points_[i])) + points_[i].decay > all(0));
      } else {
        root.open = hn::And(root.open, points_[i].decay > root.factor);
      }
      root.below = all(kLeastLambda);
      root.above = root.lambda;
      any_past |= !hn::AllFalse(kTag, root.open);
    }
    if (!any_past) return;
    find_roots<kStop>(roots_, vectors_);
    locate();
  }

  HWY_INLINE void write(double* spindle_speed, double* feed) const {
    for (std::size_t i = 0; i < vectors_; ++i) {
      write_axis(points_[i].free_u, bell_.speed_width, box_.speed_low, box_.speed_high, i,
                 spindle_speed);
      write_axis(points_[i].free_w, bell_.feed_width, box_.feed_low, box_.feed_high, i, feed);
    }
  }

 private:
  HWY_INLINE const Setting& setting_of(std::size_t i) const { return settings_[one_bell_ ? 0 : i]; }
  HWY_INLINE Vector at(Column column, std::size_t i) const {
    return load(column, first_ + i * kWidth, count_);
  }
  HWY_INLINE ScaledAxis<Tag> scaled(Column peak, Column low, Column high, Column width,
                                    std::size_t i) const {
    const Vector scale = all(1) / at(width, i);
    return {at(peak, i) * scale, at(low, i) * scale, at(high, i) * scale};
  }
  HWY_INLINE void read_bell(std::size_t i, Vector most_decay) {
    const auto speed =
        scaled(bell_.peak_speed, box_.speed_low, box_.speed_high, bell_.speed_width, i);
    const auto feed = scaled(bell_.peak_feed, box_.feed_low, box_.feed_high, bell_.feed_width, i);
    const Vector life = at(bell_.peak_life, i);
    const Vector du = speed.within(speed.peak) - speed.peak;
    const Vector dw = feed.within(feed.peak) - feed.peak;
    settings_[i] = {speed, feed, at(bell_.speed_width, i) * at(bell_.feed_width, i) / life,
                    most_decay, hn::MulAdd(du, du, dw * dw) <= most_decay + all(1e-10)};
  }
  HWY_INLINE void write_axis(Vector value, Column width, Column low, Column high, std::size_t i,
                             double* out) const {
    const Vector within = clamp(value * at(width, i), at(low, i), at(high, i));
    store(hn::IfThenElse(setting_of(i).reachable, within, all(kUndefined)), out,
          first_ + i * kWidth, count_);
  }

  Setting settings_[kGroup];
  Root roots_[kGroup];
  LinePoint<Tag> points_[kGroup];
  const BellColumns& bell_;
  const BoxColumns& box_;
  std::size_t first_, count_, vectors_;
  bool one_bell_;
};

}  // namespace

void bell_optima(const BellColumns& bell, const BoxColumns& box, Column per_wear, Column per_time,
                 std::size_t count, double* spindle_speed, double* feed) {
  const bool has_minutes = !bell.least_minutes.shared || bell.least_minutes[0] != 0;
  for (std::size_t first = 0; first < count; first += kGroup * kWidth) {
    BellGroup group(bell, box, first, count);
    group.balance(per_wear, per_time);
    group.locate();
    group.keep_floor<Stop::life>();
    if (has_minutes) group.keep_floor<Stop::minutes>();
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
