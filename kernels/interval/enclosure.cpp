#include "kernels/interval/enclosure.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/interval/enclosure.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/interval/curves-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

HWY_INLINE Mask no_lane() { return all(0) > all(1); }

HWY_INLINE Form input_form(const Reach& reach, const Enclosures& given, std::size_t lane,
                           std::uint32_t axis) {
  const Vector low = hn::Load(kTag, given.low.data() + lane);
  const Vector high = hn::Load(kTag, given.high.data() + lane);
  const Vector centre = middle(low, high);
  return reach.finish({low, high, all(axis == 0 ? 1 : 0), all(axis == 1 ? 1 : 0),
                       axis > 1 ? low : centre, axis > 1 ? high : centre, all(axis == 1 ? 1 : 0)},
                      hn::IsNaN(low));
}

HWY_INLINE Form linear_form(const Reach& reach, const IntervalStep& step, const IntervalTerm* terms,
                            const Enclosures* registers, std::size_t lane) {
  const double error = std::isinf(step.value) ? 0 : std::abs(step.value) * kRounding;
  const Vector least = all(step.value - error);
  const Vector most = all(step.value + error);
  Form sum{least, most, all(0), all(0), least, most, all(0)};
  Vector thickest = all(0);
  Mask empty = no_lane();
  for (std::uint32_t i = 0; i < step.b; ++i) {
    const IntervalTerm term = terms[step.a + i];
    const Enclosures& a = registers[term.source];
    const auto at = [lane](const Enclosures::Lanes& lanes)
                        HWY_ATTR { return hn::Load(kTag, lanes.data() + lane); };
    const bool rising = term.factor >= 0;
    const Vector factor = all(term.factor);
    const Vector below = factor * at(rising ? a.below : a.above);
    const Vector above = factor * at(rising ? a.above : a.below);
    sum.low = hn::MulAdd(factor, at(rising ? a.low : a.high), sum.low);
    sum.high = hn::MulAdd(factor, at(rising ? a.high : a.low), sum.high);
    sum.slope_x = hn::MulAdd(factor, at(a.slope_x), sum.slope_x);
    sum.slope_y = hn::MulAdd(factor, at(a.slope_y), sum.slope_y);
    sum.below = sum.below + below;
    sum.above = sum.above + above;
    const Mask thinner = above - below <= thickest;
    sum.culprit = hn::IfThenElse(thinner, sum.culprit, at(a.culprit));
    thickest = hn::IfThenElse(thinner, thickest, above - below);
    empty = hn::Or(empty, at(a.low) == all(kInfinite));
  }
  return reach.finish(sum, empty);
}

// A branch on a condition helps only where a plane can stand for it.
HWY_INLINE Form seam_form(const Reach& reach, const IntervalStep& step, const Enclosures* registers,
                          std::size_t lane) {
  Form a = load_form(registers[step.a], lane);
  const Vector low = hn::Load(kTag, registers[step.b].low.data() + lane);
  const Vector high = hn::Load(kTag, registers[step.b].high.data() + lane);
  const Mask straight = thickness(a) <= hn::MulAdd(reach.rise(a), all(0.5), all(step.value));
  a.culprit = hn::IfThenElse(straight, step.c > 1 ? all(step.c) : reach.steeper_axis(a), a.culprit);
  a.high = clamp(a.high, low, high);
  a.low = hn::IfThenElse(is_empty(a), a.low, clamp(a.low, low, high));
  return a;
}

HWY_INLINE Mask may_be_undefined(const Form& a) {
  return hn::And(a.below == all(-kInfinite), a.above == all(kInfinite));
}

HWY_INLINE Form floor_form(const Form& a) {
  const Vector low = hn::Floor(a.low);
  const Vector high = hn::Floor(a.high);
  Form form = either(high - low <= all(1), {low, high, all(0), all(0), low, high, a.culprit},
                     {low, high, a.slope_x, a.slope_y, a.below - all(1), a.above, a.culprit});
  lose_planes(may_be_undefined(a), form);
  return form;
}

// Both arms lie between planes with the mean of their slopes.
HWY_INLINE Form hull_form(const Reach& reach, const Form& b, const Form& c, Vector culprit) {
  const Vector tilt = reach.rise(b.slope_x - c.slope_x, b.slope_y - c.slope_y) * all(0.5);
  return {hn::Min(b.low, c.low),
          hn::Max(b.high, c.high),
          middle(b.slope_x, c.slope_x),
          middle(b.slope_y, c.slope_y),
          hn::Min(b.below, c.below) - tilt,
          hn::Max(b.above, c.above) + tilt,
          culprit};
}

HWY_INLINE Form select_form(const Reach& reach, const IntervalStep& step,
                            const Enclosures* registers, std::size_t lane) {
  const Form gap = load_form(registers[step.a], lane);
  const Form b = load_form(registers[step.b], lane);
  const Form c = load_form(registers[step.c], lane);
  const Mask second = gap.low > all(step.value * kClosedShare);
  const Mask decided = hn::Or(second, gap.high < all(step.value));
  Form form = either(second, c, b);
  const Mask doubtful = may_be_undefined(gap);
  if (step.op == IntervalOp::select && hn::AllTrue(kTag, hn::AndNot(doubtful, decided)))
    return form;

  const Form plain = form;
  form = either(decided, form, hull_form(reach, b, c, gap.culprit));
  Mask empty = hn::Or(is_empty(gap), is_empty(form));
  if (step.op == IntervalOp::max) {
    form.low = hn::Max(hn::Max(b.low, c.low), all(step.least));
    empty = hn::Or(empty, is_empty(form));
  }
  lose_planes(doubtful, form);
  form.culprit = hn::IfThenElse(doubtful, gap.culprit, form.culprit);
  form = reach.finish(form, empty);
  return step.op == IntervalOp::max ? form : either(hn::AndNot(doubtful, decided), plain, form);
}

HWY_INLINE Form unary_form(const Reach& reach, const IntervalStep& step, Form a) {
  a.low = hn::Max(a.low, all(step.least));
  a.high = hn::Max(a.high, a.low);
  // clang-format off
  switch (step.op) {
    case IntervalOp::square: return square_form(reach, a);
    case IntervalOp::reciprocal: return reciprocal_form(reach, a);
    case IntervalOp::exp: return exp_form(reach, a);
    case IntervalOp::ln: return ln_form(reach, a);
    case IntervalOp::power: return power_form(reach, a, all(step.value));
    case IntervalOp::sine: return sine_form(reach, a);
    case IntervalOp::arctangent: return arctangent_form(reach, a);
    default: return floor_form(a);
  }
  // clang-format on
}

HWY_INLINE Form step_form(const Reach& reach, const IntervalStep& step, const IntervalTerm* terms,
                          const Enclosures* registers, std::size_t lane) {
  // clang-format off
  switch (step.op) {
    case IntervalOp::input: return input_form(reach, registers[step.a], lane, step.b);
    case IntervalOp::undefined:
      return {all(kInfinite), all(-kInfinite), all(0), all(0), all(-kInfinite), all(kInfinite), all(0)};
    case IntervalOp::linear: return linear_form(reach, step, terms, registers, lane);
    case IntervalOp::seam: return seam_form(reach, step, registers, lane);
    case IntervalOp::select:
    case IntervalOp::max: return select_form(reach, step, registers, lane);
    default: break;
  }
  // clang-format on
  const Form a = load_form(registers[step.a], lane);
  if (step.op > IntervalOp::log_sum) return reach.finish(unary_form(reach, step, a), is_empty(a));
  const Form b = load_form(registers[step.b], lane);
  return reach.finish(
      step.op == IntervalOp::multiply ? product_form(reach, a, b) : log_sum_form(reach, a, b),
      hn::Or(is_empty(a), is_empty(b)));
}

}  // namespace

void enclose_lanes(std::span<const IntervalStep> steps, const IntervalTerm* terms,
                   std::size_t count, Enclosures* registers) {
  HWY_ALIGN double half[2][kBoxLanes];
  for (std::size_t axis = 0; axis < 2; ++axis) {
    for (std::size_t lane = 0; lane < count; lane += kWidth) {
      const Vector low = hn::Load(kTag, registers[axis].low.data() + lane);
      const Vector high = hn::Load(kTag, registers[axis].high.data() + lane);
      const Vector centre = middle(low, high);
      hn::Store(hn::Max(high - centre, centre - low), kTag, half[axis] + lane);
    }
  }
  for (const IntervalStep& step : steps) {
    for (std::size_t lane = 0; lane < count; lane += kWidth) {
      const Reach reach{hn::Load(kTag, half[0] + lane), hn::Load(kTag, half[1] + lane)};
      store_form(step_form(reach, step, terms, registers, lane), registers[step.out], lane);
    }
  }
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(enclose_lanes);

void enclose(std::span<const IntervalStep> steps, const IntervalTerm* terms, std::size_t count,
             Enclosures* registers) {
  HWY_DYNAMIC_DISPATCH(enclose_lanes)(steps, terms, count, registers);
}

}  // namespace cutatlas
#endif
