// A half-plane in each lane, for the kernels that work on polygons.
#if defined(CUTATLAS_KERNELS_ROWS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CUTATLAS_KERNELS_ROWS_INL_H
#undef CUTATLAS_KERNELS_ROWS_INL_H
#else
#define CUTATLAS_KERNELS_ROWS_INL_H
#endif

#include "kernels/lanes-inl.h"
#include "kernels/simplex.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {

constexpr double kRounding = 1e-13;  // Relative to the terms of a sum, less than this is 0.

struct Pair {
  Vector x, y;

  HWY_INLINE Vector size() const { return hn::Abs(x) + hn::Abs(y); }
};

HWY_INLINE Vector dot(const Pair& p, const Pair& q) { return hn::MulAdd(p.x, q.x, p.y * q.y); }

// Above 0 where q points to the left of p.
HWY_INLINE Vector cross(const Pair& p, const Pair& q) { return p.x * q.y - p.y * q.x; }

// `value`, a product of p and q, or 0 where it is only rounding.
HWY_INLINE Vector significant(Vector value, const Pair& p, const Pair& q) {
  return hn::IfThenElseZero(hn::Abs(value) > all(kRounding) * p.size() * q.size(), value);
}

HWY_INLINE Vector first_nonzero(Vector a, Vector b) { return hn::IfThenElse(a == all(0), b, a); }

HWY_INLINE Pair choose(Mask mask, const Pair& yes, const Pair& no) {
  return {hn::IfThenElse(mask, yes.x, no.x), hn::IfThenElse(mask, yes.y, no.y)};
}

struct Row {
  Pair normal;
  Vector bound;

  // Above 0, or NaN, where the point is outside by more than `slack` for each unit of the normal.
  HWY_INLINE Vector excess(const Pair& point, Vector slack) const {
    return hn::NegMulAdd(slack, normal.size(), dot(normal, point) - bound);
  }
};

HWY_INLINE Row load(const RowColumns& row, std::size_t first, std::size_t count) {
  return {{load(row.a, first, count), load(row.b, first, count)}, load(row.c, first, count)};
}

HWY_INLINE Vector rounding_at(const Pair& point) {
  return all(kRounding) * (all(1) + point.size());
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
