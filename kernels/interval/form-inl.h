// One vector of `Enclosures`, and what all operations on it share.
// Highway includes this file once for each target, hence the guard that toggles.
#if defined(CUTATLAS_KERNELS_FORM_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CUTATLAS_KERNELS_FORM_INL_H
#undef CUTATLAS_KERNELS_FORM_INL_H
#else
#define CUTATLAS_KERNELS_FORM_INL_H
#endif

#include "kernels/interval/enclosure.h"
#include "kernels/lanes/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {

// Covers a step's own error, which is under 1e-15, and that of a sum of up to 16 such values.
constexpr double kRounding = 4e-15;
constexpr double kHuge = 1e308;

struct Form {
  Vector low, high, slope_x, slope_y, below, above, culprit;
};

HWY_INLINE Form load_form(const Enclosures& from, std::size_t lane) {
  const auto at = [lane](const Enclosures::Lanes& lanes)
                      HWY_ATTR { return hn::Load(kTag, lanes.data() + lane); };
  return {at(from.low),   at(from.high),  at(from.slope_x), at(from.slope_y),
          at(from.below), at(from.above), at(from.culprit)};
}

HWY_INLINE void store_form(const Form& form, Enclosures& to, std::size_t lane) {
  hn::Store(form.low, kTag, to.low.data() + lane);
  hn::Store(form.high, kTag, to.high.data() + lane);
  hn::Store(form.slope_x, kTag, to.slope_x.data() + lane);
  hn::Store(form.slope_y, kTag, to.slope_y.data() + lane);
  hn::Store(form.below, kTag, to.below.data() + lane);
  hn::Store(form.above, kTag, to.above.data() + lane);
  hn::Store(form.culprit, kTag, to.culprit.data() + lane);
}

HWY_INLINE Form either(Mask first, const Form& a, const Form& b) {
  return {hn::IfThenElse(first, a.low, b.low),         hn::IfThenElse(first, a.high, b.high),
          hn::IfThenElse(first, a.slope_x, b.slope_x), hn::IfThenElse(first, a.slope_y, b.slope_y),
          hn::IfThenElse(first, a.below, b.below),     hn::IfThenElse(first, a.above, b.above),
          hn::IfThenElse(first, a.culprit, b.culprit)};
}

HWY_INLINE Mask is_empty(const Form& a) { return a.low == all(kInfinite); }
HWY_INLINE Vector thickness(const Form& a) { return a.above - a.below; }
HWY_INLINE Vector middle(Vector low, Vector high) { return all(0.5) * low + all(0.5) * high; }

// Makes the planes infinite in those lanes.
HWY_INLINE void lose_planes(Mask lanes, Form& form) {
  form.below = hn::IfThenElse(lanes, all(-kInfinite), form.below);
  form.above = hn::IfThenElse(lanes, all(kInfinite), form.above);
}

// Adds factor * a to the planes of `sum`.
HWY_INLINE void add_planes(Vector factor, const Form& a, Form& sum) {
  const Mask rising = factor >= all(0);
  sum.slope_x = hn::MulAdd(factor, a.slope_x, sum.slope_x);
  sum.slope_y = hn::MulAdd(factor, a.slope_y, sum.slope_y);
  sum.below = hn::MulAdd(factor, hn::IfThenElse(rising, a.below, a.above), sum.below);
  sum.above = hn::MulAdd(factor, hn::IfThenElse(rising, a.above, a.below), sum.above);
}

// The boxes of one vector, by their half widths.
struct Reach {
  Vector x, y;

  // How far a plane with these slopes rises from the centre.
  HWY_INLINE Vector rise(Vector slope_x, Vector slope_y) const {
    return hn::MulAdd(hn::Abs(slope_x), x, hn::Abs(slope_y) * y);
  }
  HWY_INLINE Vector rise(const Form& a) const { return rise(a.slope_x, a.slope_y); }

  HWY_INLINE Vector steeper_axis(const Form& a) const {
    return hn::IfThenElseZero(hn::Abs(a.slope_y) * y > hn::Abs(a.slope_x) * x, all(1));
  }

  // The culprit of an error that grows with the range of a.
  HWY_INLINE Vector culprit_of_range(const Form& a) const {
    return hn::IfThenElse(thickness(a) <= rise(a), steeper_axis(a), a.culprit);
  }

  // Widens for rounding, reads NaN as no bound, and lets the planes narrow the range.
  HWY_INLINE Form finish(Form form, Mask empty) const {
    Vector span = rise(form);
    if (HWY_UNLIKELY(!hn::AllTrue(kTag, span < all(kHuge)))) {
      const Mask known = span < all(kHuge);
      form.slope_x = hn::IfThenElseZero(known, form.slope_x);
      form.slope_y = hn::IfThenElseZero(known, form.slope_y);
      span = hn::IfThenElseZero(known, span);
      lose_planes(hn::Not(known), form);
    }
    const Vector slack = hn::MulAdd(span, all(kRounding), all(1e-300));
    const auto down = [](Vector bound, Vector more) HWY_ATTR {
      const Vector kept = hn::Min(bound, all(kHuge));
      return hn::IfThenElse(bound == bound,  // NOLINT: NaN test.
                            kept - hn::MulAdd(hn::Abs(kept), all(kRounding), more),
                            all(-kInfinite));
    };
    form.below = down(form.below, slack);
    form.above = hn::Neg(down(hn::Neg(form.above), slack));
    form.low = hn::Max(down(form.low, all(1e-300)), form.below - span);
    form.high = hn::Min(hn::Neg(down(hn::Neg(form.high), all(1e-300))), form.above + span);
    form.high = hn::Max(form.high, form.low);
    if (HWY_UNLIKELY(!hn::AllFalse(kTag, empty))) {
      form.low = hn::IfThenElse(empty, all(kInfinite), form.low);
      form.high = hn::IfThenElse(empty, all(-kInfinite), form.high);
      lose_planes(empty, form);
    }
    return form;
  }
};

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
