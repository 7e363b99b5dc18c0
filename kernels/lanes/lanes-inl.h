// Double-precision lanes for the kernels: ragged ends, and exp and ln that are right everywhere.
// Highway includes this file once for each target, hence the guard that toggles.
#if defined(CUTATLAS_KERNELS_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CUTATLAS_KERNELS_LANES_INL_H
#undef CUTATLAS_KERNELS_LANES_INL_H
#else
#define CUTATLAS_KERNELS_LANES_INL_H
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numbers>

#include "kernels/lanes/column_math.h"

// For a lambda in a hot loop.
#undef CUTATLAS_INLINED
#define CUTATLAS_INLINED HWY_ATTR __attribute__((always_inline))

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::ScalableTag<double>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;

constexpr Tag kTag;
constexpr std::size_t kWidth = hn::MaxLanes(kTag);  // Every enabled target has a fixed width.
constexpr double kUndefined = std::numeric_limits<double>::quiet_NaN();
constexpr double kInfinite = std::numeric_limits<double>::infinity();

HWY_INLINE Vector all(double value) { return hn::Set(kTag, value); }

// The lanes from `first` on. Those past `count` repeat the last, so they raise no special case.
HWY_INLINE Vector load(Column column, std::size_t first, std::size_t count) {
  if (column.shared) return all(*column.data);
  if (first + kWidth <= count) return hn::LoadU(kTag, column.data + first);
  if (first + 1 == count) return all(column.data[first]);
  HWY_ALIGN double lanes[kWidth];
  for (std::size_t i = 0; i < kWidth; ++i) lanes[i] = column.data[std::min(first + i, count - 1)];
  return hn::Load(kTag, lanes);
}

HWY_INLINE void store(Vector value, double* out, std::size_t first, std::size_t count) {
  if (first + kWidth <= count) return hn::StoreU(value, kTag, out + first);
  HWY_ALIGN double lanes[kWidth];
  hn::Store(value, kTag, lanes);
  for (std::size_t i = 0; i < kWidth && first + i < count; ++i) out[first + i] = lanes[i];
}

// Added to a small number, it leaves the nearest whole number in the low bits.
constexpr double kRounder = 0x1.8p52;
constexpr hn::RebindToUnsigned<Tag> kBits;

// exp(x) for |x| < 700, in stages. Highway's polynomials serve here and in `LnStages`, without
// its care for the ends of the range or its conversions to integers, which are slow on AVX2.
struct ExpStages {
  Vector rounded, x;

  HWY_INLINE static Mask takes(Vector value) { return hn::Abs(value) < all(700); }
  HWY_INLINE void reduce(Vector value) {
    rounded = hn::MulAdd(value, all(std::numbers::log2e), all(kRounder));
    const Vector twos = rounded - all(kRounder);
    x = hn::MulAdd(twos, all(-0.28235290563031577122588448175e-12),
                   hn::MulAdd(twos, all(-0.6931471805596629565116018), value));
  }
  HWY_INLINE void approximate() { x = hn::impl::ExpImpl<double>().ExpPoly(kTag, x); }
  HWY_INLINE Vector result() const {
    return hn::BitCast(
        kTag, hn::BitCast(kBits, x + all(1)) + hn::ShiftLeft<52>(hn::BitCast(kBits, rounded)));
  }
};

// ln(x) for x from 1e-300 to the largest double.
struct LnStages {
  Vector twos, above_one, z, series;

  HWY_INLINE static Mask takes(Vector x) { return hn::And(x > all(1e-300), x < all(kInfinite)); }
  HWY_INLINE void reduce(Vector x) {
    constexpr std::uint64_t kRootOfHalf = 0x3FE6A09E00000000;
    const auto moved = hn::BitCast(kBits, x) + hn::Set(kBits, 0x3FF0000000000000 - kRootOfHalf);
    twos = hn::BitCast(kTag, hn::ShiftRight<52>(moved) | hn::BitCast(kBits, all(0x1p52))) -
           all(0x1p52 + 1023);
    const Vector y =
        hn::BitCast(kTag, (moved & hn::Set(kBits, 0xFFFFFFFFFFFFF)) + hn::Set(kBits, kRootOfHalf));
    above_one = y - all(1);
    z = above_one / (y + all(1));
  }
  HWY_INLINE void approximate() { series = hn::impl::LogImpl<double>().LogPoly(kTag, z); }
  HWY_INLINE Vector result() const {
    const Vector rest = hn::MulSub(z, above_one - series, twos * all(1.90821492927058770002e-10));
    return hn::MulSub(twos, all(0.693147180369123816490), rest - above_one);
  }
};

template <class Stages>
HWY_INLINE Vector in_stages(Vector x) {
  Stages stages;
  stages.reduce(x);
  stages.approximate();
  return stages.result();
}

HWY_INLINE Vector exp_in_range(Vector x) { return in_stages<ExpStages>(x); }
HWY_INLINE Vector ln_in_range(Vector x) { return in_stages<LnStages>(x); }

// Highway's own give finite nonsense out of their range.
HWY_NOINLINE inline Vector exp_anywhere(Vector x) {
  const Vector far = hn::Exp(kTag, hn::Min(hn::Max(x, all(-750)), all(710)));
  return hn::IfThenElse(ExpStages::takes(x), exp_in_range(x), hn::IfThenElse(hn::IsNaN(x), x, far));
}

HWY_NOINLINE inline Vector ln_anywhere(Vector x) {
  const Vector edge =
      hn::IfThenElse(x == all(0), all(-kInfinite), hn::IfThenElse(x > all(0), x, all(kUndefined)));
  const Vector far =
      hn::IfThenElse(hn::And(x > all(0), x < all(kInfinite)), hn::Log(kTag, x), edge);
  return hn::IfThenElse(LnStages::takes(x), ln_in_range(x), far);
}

HWY_INLINE Vector exp(Vector x) {
  return HWY_LIKELY(hn::AllTrue(kTag, ExpStages::takes(x))) ? exp_in_range(x) : exp_anywhere(x);
}

HWY_INLINE Vector ln(Vector x) {
  return HWY_LIKELY(hn::AllTrue(kTag, LnStages::takes(x))) ? ln_in_range(x) : ln_anywhere(x);
}

// One function is too long a chain for the CPU to overlap with the next, but a stage is not. False,
// with nothing changed, if a value is out of range.
constexpr std::size_t kMostStaged = 16;

template <class Stages>
HWY_INLINE bool all_in_stages(Vector* values, std::size_t count) {
  Stages stages[kMostStaged];
  Mask in_range = hn::FirstN(kTag, kWidth);
  for (std::size_t i = 0; i < count; ++i) {
    in_range = hn::And(in_range, Stages::takes(values[i]));
    stages[i].reduce(values[i]);
  }
  if (!hn::AllTrue(kTag, in_range)) return false;
  for (std::size_t i = 0; i < count; ++i) stages[i].approximate();
  for (std::size_t i = 0; i < count; ++i) values[i] = stages[i].result();
  return true;
}

// Replace at most `kMostStaged` vectors, with the bits of `exp` and `ln` at twice the speed.
HWY_NOINLINE inline void exp_of_all(Vector* values, std::size_t count) {
  if (all_in_stages<ExpStages>(values, count)) return;
  for (std::size_t i = 0; i < count; ++i) values[i] = exp_anywhere(values[i]);
}

HWY_NOINLINE inline void ln_of_all(Vector* values, std::size_t count) {
  if (all_in_stages<LnStages>(values, count)) return;
  for (std::size_t i = 0; i < count; ++i) values[i] = ln_anywhere(values[i]);
}

// `value`, but a bound itself, to the last bit, where it touches or passes one.
HWY_INLINE Vector snap(Vector value, Vector low, Vector high) {
  return hn::IfThenElse(value >= high * all(1 - 1e-13), high,
                        hn::IfThenElse(value <= low * all(1 + 1e-13), low, value));
}

HWY_INLINE Vector clamp(Vector x, Vector low, Vector high) {
  return hn::Min(hn::Max(x, low), high);
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
