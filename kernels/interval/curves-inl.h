// Enclosures of the smooth functions: a tangent at the middle of the operand's range, and how far
// the function can stray from it.
#if defined(CUTATLAS_KERNELS_CURVES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CUTATLAS_KERNELS_CURVES_INL_H
#undef CUTATLAS_KERNELS_CURVES_INL_H
#else
#define CUTATLAS_KERNELS_CURVES_INL_H
#endif

#include <numbers>

#include "kernels/interval/form-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {

// For an f with f(t) - slope * t from `least` to `most`, rounded at the size of `size`. The caller
// gives the range.
HWY_INLINE Form along(const Reach& reach, const Form& a, Vector slope, Vector least, Vector most,
                      Vector size) {
  const Vector error = size * all(kRounding);
  const Mask inherited = hn::Abs(slope) * thickness(a) > most - least;
  Form form{all(0),
            all(0),
            all(0),
            all(0),
            least - error,
            most + error,
            hn::IfThenElse(inherited, a.culprit, reach.culprit_of_range(a))};
  add_planes(slope, a, form);
  return form;
}

// For an f that is convex or concave on the range of a: its values at the ends and the middle.
HWY_INLINE Form bent(const Reach& reach, const Form& a, Vector at_low, Vector at_middle,
                     Vector at_high, Vector slope) {
  const Vector left = hn::NegMulAdd(slope, a.low, at_low);
  const Vector mid = hn::NegMulAdd(slope, middle(a.low, a.high), at_middle);
  const Vector right = hn::NegMulAdd(slope, a.high, at_high);
  const Vector size =
      hn::MulAdd(hn::Abs(slope), hn::Max(hn::Abs(a.low), hn::Abs(a.high)), hn::Abs(at_middle));
  Form form = along(reach, a, slope, hn::Min(mid, hn::Min(left, right)),
                    hn::Max(mid, hn::Max(left, right)), size);
  lose_planes(hn::IsNaN(left + mid + right), form);
  form.low = hn::Min(at_low, at_high);
  form.high = hn::Max(at_low, at_high);
  return form;
}

HWY_INLINE Mask spans_zero(const Form& a) { return hn::And(a.low<all(0), a.high> all(0)); }

HWY_INLINE Form exp_form(const Reach& reach, const Form& a) {
  const Vector mid = exp(middle(a.low, a.high));
  return bent(reach, a, exp(a.low), mid, exp(a.high), mid);
}

HWY_INLINE Form ln_form(const Reach& reach, const Form& a) {
  const Vector mid = middle(a.low, a.high);
  return bent(reach, a, ln(a.low), ln(mid), ln(a.high), all(1) / mid);
}

HWY_INLINE Form square_form(const Reach& reach, const Form& a) {
  const Vector mid = middle(a.low, a.high);
  Form form = bent(reach, a, a.low * a.low, mid * mid, a.high * a.high, mid + mid);
  form.low = hn::IfThenZeroElse(spans_zero(a), form.low);
  return form;
}

HWY_INLINE Form power_form(const Reach& reach, const Form& a, Vector exponent) {
  constexpr double kError = 1e-12;  // That of the logarithm, which the exponential magnifies.
  const auto raised = [exponent](Vector base)
                          HWY_ATTR { return exp(exponent * ln(hn::Abs(base))); };
  const Vector mid = middle(a.low, a.high);
  const Vector at_middle = raised(mid);
  const Vector slope = hn::IfThenZeroElse(mid == all(0), exponent * at_middle / mid);
  Form form = bent(reach, a, raised(a.low), at_middle, raised(a.high), slope);
  form.low = hn::IfThenZeroElse(spans_zero(a), form.low * all(1 - kError));
  form.high = form.high * all(1 + kError);
  const Vector error = form.high * all(kError) * (exponent + all(1));
  form.below = form.below - error;
  form.above = form.above + error;
  return form;
}

HWY_INLINE Form reciprocal_form(const Reach& reach, const Form& a) {
  const Vector inverse = all(1) / middle(a.low, a.high);
  Form form = bent(reach, a, all(1) / a.low, inverse, all(1) / a.high, hn::Neg(inverse * inverse));
  const Mask pole = hn::And(a.low < all(0), a.high >= all(0));
  form.low = hn::IfThenElse(pole, all(-kInfinite), form.low);
  form.high = hn::IfThenElse(pole, all(kInfinite), form.high);
  lose_planes(pole, form);
  return form;
}

// The second derivative is minus the sine itself, so its range bounds the bend.
HWY_INLINE Form sine_form(const Reach& reach, const Form& a) {
  constexpr double kDegree = std::numbers::pi / 180;
  const Mask narrow = a.high - a.low < all(360);
  const Vector turns = hn::Round(middle(a.low, a.high) * all(1.0 / 360)) * all(360);
  const Vector from = hn::IfThenElse(narrow, a.low - turns, all(-180));
  const Vector to = hn::IfThenElse(narrow, a.high - turns, all(180));
  const auto holds = [&](double angle) HWY_ATTR {
    const double other = angle > 0 ? angle - 360 : angle + 360;
    return hn::Or(hn::And(from <= all(angle), all(angle) <= to),
                  hn::And(from <= all(other), all(other) <= to));
  };
  const Vector size = hn::Max(hn::Abs(a.low), hn::Abs(a.high)) * all(kDegree);
  const Vector error = size * all(kRounding);
  const Vector left = hn::Sin(kTag, from * all(kDegree));
  const Vector right = hn::Sin(kTag, to * all(kDegree));
  const Vector low = hn::IfThenElse(holds(-90), all(-1), hn::Min(left, right) - error);
  const Vector high = hn::IfThenElse(holds(90), all(1), hn::Max(left, right) + error);

  const Vector mid = middle(from, to) * all(kDegree);
  const Vector half = (to - from) * all(kDegree / 2);
  const Mask near = half < all(1);
  const Vector slope = hn::IfThenElseZero(near, hn::Cos(kTag, mid) * all(kDegree));
  const Vector tangent = hn::NegMulAdd(slope, middle(a.low, a.high), hn::Sin(kTag, mid));
  const Vector bend = half * half * all(0.5);
  Form form =
      along(reach, a, slope, hn::IfThenElse(near, tangent - hn::Max(high, all(0)) * bend, low),
            hn::IfThenElse(near, tangent - hn::Min(low, all(0)) * bend, high),
            hn::IfThenElseZero(near, size));
  form.low = low;
  form.high = high;
  return form;
}

// The range of the first derivative bounds the bend.
HWY_INLINE Form arctangent_form(const Reach& reach, const Form& a) {
  const auto angle = [](Vector t)
                         HWY_ATTR { return hn::Atan(kTag, clamp(t, all(-1e150), all(1e150))); };
  const auto slope_at = [](Vector t) HWY_ATTR { return all(1) / hn::MulAdd(t, t, all(1)); };
  const Vector mid = middle(a.low, a.high);
  const Vector slope = slope_at(mid);
  const Vector steepest = slope_at(clamp(all(0), a.low, a.high));
  const Vector flattest = hn::Min(slope_at(a.low), slope_at(a.high));
  const Vector bend = hn::Max(steepest - slope, slope - flattest) * (a.high - a.low) * all(0.5);
  const Vector tangent = hn::NegMulAdd(slope, mid, angle(mid));
  Form form = along(reach, a, slope, tangent - bend, tangent + bend, hn::Abs(angle(mid)));
  form.low = angle(a.low);
  form.high = angle(a.high);
  return form;
}

// a b = mb a + ma b - ma mb + (a - ma) (b - mb), about the middles of their ranges.
HWY_INLINE Form product_form(const Reach& reach, const Form& a, const Form& b) {
  const auto finite = [](Vector bound) HWY_ATTR {
    return clamp(bound, all(-std::numeric_limits<double>::max()),
                 all(std::numeric_limits<double>::max()));
  };
  const Vector mid_a = middle(a.low, a.high);
  const Vector mid_b = middle(b.low, b.high);
  const Vector rest = (a.high - a.low) * (b.high - b.low) * all(0.25);
  const Vector centre = mid_a * mid_b;
  const Vector error = hn::MulAdd(hn::Abs(centre) + rest, all(kRounding), rest);
  const Vector from_a = hn::Abs(mid_b) * thickness(a);
  const Vector from_b = hn::Abs(mid_a) * thickness(b);
  const Mask a_is_wider = (a.high - a.low) * hn::Abs(mid_b) > (b.high - b.low) * hn::Abs(mid_a);
  const Vector own =
      hn::IfThenElse(a_is_wider, reach.culprit_of_range(a), reach.culprit_of_range(b));
  const Vector inherited =
      hn::IfThenElse(hn::Or(from_a > from_b, thickness(a) == all(kInfinite)), a.culprit, b.culprit);
  const Vector corners[4] = {finite(a.low) * finite(b.low), finite(a.low) * finite(b.high),
                             finite(a.high) * finite(b.low), finite(a.high) * finite(b.high)};
  Form form{hn::Min(hn::Min(corners[0], corners[1]), hn::Min(corners[2], corners[3])),
            hn::Max(hn::Max(corners[0], corners[1]), hn::Max(corners[2], corners[3])),
            all(0),
            all(0),
            hn::Neg(centre) - error,
            error - centre,
            hn::IfThenElse(from_a + from_b < rest, own, inherited)};
  add_planes(mid_b, a, form);
  add_planes(mid_a, b, form);
  return form;
}

// ln(e^a + e^b) = (1 - s) a + s b + e(b - a). For the share s of b at some value of b - a, e is
// convex and least there, and its second derivative is at most 1/4.
HWY_INLINE Form log_sum_form(const Reach& reach, const Form& a, const Form& b) {
  Form apart{b.low - a.high,
             b.high - a.low,
             b.slope_x - a.slope_x,
             b.slope_y - a.slope_y,
             b.below - a.above,
             b.above - a.below,
             hn::IfThenElse(thickness(a) > thickness(b), a.culprit, b.culprit)};
  const Vector span = reach.rise(apart);
  apart.low = hn::Max(apart.low, apart.below - span);
  apart.high = hn::Min(apart.high, apart.above + span);
  const Vector mid = middle(hn::Max(apart.low, all(-600)), hn::Min(apart.high, all(600)));
  const Vector distance = hn::Min(hn::Abs(mid), all(600));
  const Vector half = hn::Max(apart.high - mid, mid - apart.low);
  const Vector ratio = hn::Exp(kTag, hn::Neg(distance));
  const Vector lesser = ratio / (ratio + all(1));
  const Vector share = hn::IfThenElse(mid < all(0), lesser, all(1) - lesser);
  const Vector least = hn::MulAdd(lesser, distance, ln(ratio + all(1)));
  const Vector curvature = hn::Min(all(0.25), lesser * hn::Exp(kTag, hn::Min(half, all(700))));
  const Vector bend = hn::Min(half, half * half * curvature * all(0.5));

  const Vector from_a = (all(1) - share) * thickness(a);
  const Vector from_b = share * thickness(b);
  const Vector inherited =
      hn::IfThenElse(hn::Or(from_a > from_b, thickness(a) == all(kInfinite)), a.culprit, b.culprit);
  const Vector top = hn::Max(a.low, b.low);
  const Vector behind = hn::IfThenElse(top > all(-kInfinite), hn::Min(a.low, b.low) - top, top);
  Form form{top + ln(hn::Exp(kTag, hn::Max(behind, all(-600))) + all(1)) - all(kRounding),
            hn::Max(a.high, b.high) + all(0.7),
            all(0),
            all(0),
            least - all(kRounding),
            least + bend + all(kRounding),
            hn::IfThenElse(from_a + from_b < bend, reach.culprit_of_range(apart), inherited)};
  add_planes(hn::IfThenElse(mid < all(0), all(1) - lesser, lesser), a, form);
  add_planes(share, b, form);
  return form;
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
