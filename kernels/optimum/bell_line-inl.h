// The characteristic line of the bell law, bent along a box, in lanes of either precision.
// Highway includes this file once for each target, hence the guard that toggles.
#if defined(CUTATLAS_KERNELS_BELL_LINE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CUTATLAS_KERNELS_BELL_LINE_INL_H
#undef CUTATLAS_KERNELS_BELL_LINE_INL_H
#else
#define CUTATLAS_KERNELS_BELL_LINE_INL_H
#endif

#include <hwy/highway.h>

#include <cstddef>

#include "kernels/lanes/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {

// One decision in units of its width.
template <class D>
struct ScaledAxis {
  using V = hn::Vec<D>;
  V peak, low, high;

  HWY_INLINE V within(V value) const { return hn::Min(hn::Max(value, low), high); }

  // The line is at peak / 2 + radical.
  HWY_INLINE V radical(V lambda) const {
    return hn::Sqrt(hn::MulAdd(hn::Set(D(), 0.25) * peak, peak, lambda));
  }
};

template <class D>
struct LinePoint {
  using V = hn::Vec<D>;
  V free_u, free_w;  // Before the box bends them.
  V product, decay;
  V rise, run;  // Their quotient is the slope of ln(n S) in ln(lambda).

  LinePoint() = default;
  HWY_INLINE LinePoint(const ScaledAxis<D>& speed, const ScaledAxis<D>& feed, V lambda) {
    const V speed_radical = speed.radical(lambda);
    const V feed_radical = feed.radical(lambda);
    free_u = hn::MulAdd(hn::Set(D(), 0.5), speed.peak, speed_radical);
    free_w = hn::MulAdd(hn::Set(D(), 0.5), feed.peak, feed_radical);
    const V u = speed.within(free_u);
    const V w = feed.within(free_w);
    const V du = u - speed.peak;
    const V dw = w - feed.peak;
    product = u * w;
    decay = hn::MulAdd(du, du, dw * dw);
    rise = hn::IfThenElseZero(u == free_u, du * feed_radical) +
           hn::IfThenElseZero(w == free_w, dw * speed_radical);
    run = (speed_radical + speed_radical) * feed_radical;
  }
};

// Newton's step of -fall / slope in ln(lambda), to at most a factor of 19. (2 + x) / (2 - x) is
// exp(x) to second order, which is all that the method can use.
template <class D, class V = hn::Vec<D>>
HWY_INLINE V after_step(V lambda, V fall, V slope) {
  const V most = hn::Set(D(), 1.8) * slope;
  fall = hn::Min(hn::Max(fall, hn::Neg(most)), most);
  return lambda * (slope + slope - fall) / (slope + slope + fall);
}

// Roots of ln(factor lambda n S) + decay in single precision, where a step costs a third as much.
// They are only guesses, but as a rule so good that one step in double precision ends the search.
template <std::size_t kVectors>
class RoughRoots {
 public:
  HWY_INLINE void set(std::size_t vector, const ScaledAxis<Tag>& speed, const ScaledAxis<Tag>& feed,
                      Vector factor) {
    const Vector figures[]{speed.peak, speed.low, speed.high, feed.peak,
                           feed.low,   feed.high, factor};
#pragma GCC unroll 7
    for (std::size_t row = 0; row < kLambda; ++row) {
      hn::Store(hn::DemoteTo(kHalf, figures[row]), kHalf, &rows_[row][vector * kWidth]);
    }
  }

  // The same steps in every lane, so that none depends on its neighbours.
  HWY_INLINE void find(std::size_t vectors) {
    const std::size_t lanes = vectors * kWidth;
    for (std::size_t row = 0; row < kLambda && lanes % kStride != 0; ++row) {
      hn::Store(hn::Set(kHalf, 1), kHalf, &rows_[row][lanes]);
    }
    const V one = hn::Set(kFloats, 1);
    for (std::size_t i = 0; i < lanes; i += kStride) {
      // The root is near z for a small z, and grows as ln(z) for a large one.
      const V z = one / (at(kFactor, i) * at(kSpeed, i) * at(kFeed, i));
      hn::Store(hn::Set(kFloats, 0.75) * log(one + z) + hn::Set(kFloats, 1e-7), kFloats,
                &rows_[kLambda][i]);
    }
    for (int step = 0; step < kSteps; ++step) {
      // Short loops, so that the CPU can overlap the chains of several vectors.
      LinePoint<Floats> points[kVectors];
      V values[kVectors];
      for (std::size_t i = 0; i < lanes; i += kStride) {
        points[i / kStride] = {axis(kSpeed, i), axis(kFeed, i), at(kLambda, i)};
      }
      for (std::size_t i = 0; i < lanes; i += kStride) {
        values[i / kStride] = log(at(kFactor, i) * points[i / kStride].product * at(kLambda, i));
      }
      for (std::size_t i = 0; i < lanes; i += kStride) {
        const V lambda = at(kLambda, i);
        const LinePoint<Floats>& point = points[i / kStride];
        const V fall = (values[i / kStride] + point.decay) * point.run;
        const V slope = hn::MulAdd(lambda + lambda + one, point.rise, point.run);
        hn::Store(after_step<Floats>(lambda, fall, slope), kFloats, &rows_[kLambda][i]);
      }
    }
  }

  // Never NaN, but arbitrary where a figure is beyond the range of a float.
  HWY_INLINE Vector operator[](std::size_t vector) const {
    const Vector lambda = hn::PromoteTo(kTag, hn::Load(kHalf, &rows_[kLambda][vector * kWidth]));
    return hn::IfThenElse(hn::IsNaN(lambda), all(1), lambda);
  }

 private:
  using Floats = hn::ScalableTag<float>;
  using V = hn::Vec<Floats>;
  enum Row : std::size_t { kSpeed = 0, kFeed = 3, kFactor = 6, kLambda, kRows };

  static constexpr int kSteps = 3;
  static constexpr Floats kFloats{};
  static constexpr hn::Rebind<float, Tag> kHalf{};
  static constexpr std::size_t kStride = hn::MaxLanes(kFloats);

  HWY_INLINE static V log(V x) { return hn::impl::Log<Floats, V, false>(kFloats, x); }
  HWY_INLINE V at(std::size_t row, std::size_t lane) const {
    return hn::Load(kFloats, &rows_[row][lane]);
  }
  HWY_INLINE ScaledAxis<Floats> axis(Row row, std::size_t lane) const {
    return {at(row, lane), at(row + 1, lane), at(row + 2, lane)};
  }

  HWY_ALIGN float rows_[kRows][kVectors * kWidth];
};

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
