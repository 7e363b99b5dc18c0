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
#include <limits>

#include "kernels/lanes/column_math.h"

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

// Reads a column in a hot loop with no branch on whether it is shared.
class LaneReader {
 public:
  HWY_INLINE explicit LaneReader(Column column)
      : column_(column),
        data_(column.shared ? copies_ : column.data),
        step_(column.shared ? 0 : 1) {
    hn::Store(all(*column.data), kTag, copies_);
  }
  LaneReader(const LaneReader&) = delete;
  LaneReader& operator=(const LaneReader&) = delete;

  HWY_INLINE Vector whole(std::size_t first) const {
    return hn::LoadU(kTag, data_ + first * step_);
  }
  HWY_INLINE Vector at(std::size_t first, std::size_t count) const {
    return load(column_, first, count);
  }

 private:
  HWY_ALIGN double copies_[kWidth];
  Column column_;
  const double* data_;
  std::size_t step_;
};

// Highway's own give finite nonsense out of their range.
HWY_INLINE Vector exp(Vector x) {
  const Vector result = hn::Exp(kTag, hn::Min(hn::Max(x, all(-750)), all(710)));
  return hn::IfThenElse(hn::IsNaN(x), x, result);
}

HWY_INLINE Vector ln(Vector x) {
  if (hn::AllTrue(kTag, hn::And(x > all(1e-300), x < all(kInfinite)))) {
    return hn::impl::Log<Tag, Vector, false>(kTag,
                                             x);  // The same bits, without the care for subnormals.
  }
  const Vector edge =
      hn::IfThenElse(x == all(0), all(-kInfinite), hn::IfThenElse(x > all(0), x, all(kUndefined)));
  return hn::IfThenElse(hn::And(x > all(0), x < all(kInfinite)), hn::Log(kTag, x), edge);
}

// exp(x), but a bound itself, to the last bit, where it touches or passes one.
HWY_INLINE Vector exp_within(Vector x, Vector low, Vector high) {
  const Vector value = exp(x);
  return hn::IfThenElse(value >= high * all(1 - 1e-13), high,
                        hn::IfThenElse(value <= low * all(1 + 1e-13), low, value));
}

HWY_INLINE Vector clamp(Vector x, Vector low, Vector high) {
  return hn::Min(hn::Max(x, low), high);
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
