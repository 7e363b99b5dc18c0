// A half-plane in each lane, for the kernels that work on polygons.
#if defined(CUTATLAS_KERNELS_ROWS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CUTATLAS_KERNELS_ROWS_INL_H
#undef CUTATLAS_KERNELS_ROWS_INL_H
#else
#define CUTATLAS_KERNELS_ROWS_INL_H
#endif

#include "kernels/lanes/lanes-inl.h"
#include "kernels/optimum/simplex.h"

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

// origin + s way for s from `least` to `most`.
struct Line {
  Pair origin, way;
  Vector least, most;

  // All of a row's edge; `way` is of about unit length.
  HWY_INLINE static Line along(const Row& row) {
    const Vector inverse = all(1) / row.normal.size();
    const Pair normal{row.normal.x * inverse, row.normal.y * inverse};
    const Vector distance = row.bound * inverse / dot(normal, normal);
    return {{normal.x * distance, normal.y * distance},
            {hn::Neg(normal.y), normal.x},
            all(-kInfinite),
            all(kInfinite)};
  }

  // A parallel row changes nothing. Both return the lanes where that is so.
  HWY_INLINE Mask clip(const Row& row) {
    const Vector approach = significant(dot(row.normal, way), row.normal, way);
    const Vector meets = (row.bound - dot(row.normal, origin)) / approach;
    most = hn::IfThenElse(approach > all(0), hn::Min(most, meets), most);
    least = hn::IfThenElse(approach < all(0), hn::Max(least, meets), least);
    return approach == all(0);
  }

  // To a box, given 1 / `way`.
  HWY_INLINE Mask clip(const Pair& low, const Pair& high, const Pair& inverse) {
    const auto along = [&](Vector Pair::*axis) CUTATLAS_INLINED {
      const Mask still = hn::Abs(way.*axis) <= all(kRounding);
      const Vector from = (low.*axis - origin.*axis) * inverse.*axis;
      const Vector to = (high.*axis - origin.*axis) * inverse.*axis;
      least = hn::IfThenElse(still, least, hn::Max(least, hn::Min(from, to)));
      most = hn::IfThenElse(still, most, hn::Min(most, hn::Max(from, to)));
      return still;
    };
    return hn::Or(along(&Pair::x), along(&Pair::y));
  }

  HWY_INLINE Pair at(Vector step) const {
    return {hn::MulAdd(step, way.x, origin.x), hn::MulAdd(step, way.y, origin.y)};
  }
};

HWY_INLINE Vector rounding_at(const Pair& point) {
  return all(kRounding) * (all(1) + point.size());
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
