// The operations of `LogAlgebra` that choose between two values. Each makes a seam.
#include <cmath>
#include <limits>

#include "engine/optimum/interval/log_algebra.h"

namespace cutatlas {

// With what is subtracted moved to the other side, a sum of power laws compares in logarithms.
LogAlgebra::Gap LogAlgebra::compare(Id a, Id b) {
  if (a < kDecisions && constant(b)) landmarks[a].push_back(*constant(b));
  if (b < kDecisions && constant(a)) landmarks[b].push_back(*constant(a));
  const Sum lesser = plain(a);
  const Sum gap = program.combine(1, lesser, -1, plain(b));
  if (!std::isfinite(gap.constant)) return {{gap.constant}, 1};
  const std::optional<Sum> more = log_of_part(gap, 1);
  const std::optional<Sum> less = log_of_part(gap, -1);
  if (more && less) return {program.combine(1, *more, -1, *less), 1};
  if ((more || less) && !program.is_partial(gap)) return {{more ? 1.0 : -1.0}, 1};
  return {gap, std::abs(gap.constant)};
}

// a <= b, or its opposite.
LogAlgebra::Id LogAlgebra::test(Id a, Id b, bool inverted) {
  const auto [gap, size] = compare(a, b);
  if (std::isnan(gap.constant)) return number(gap.constant);
  if (gap.count == 0) return number((gap.constant <= 0) != inverted ? 1 : 0);
  const std::uint32_t seam = program.add_seam(Seam::Kind::jump, gap, size);
  const Id below = number(inverted ? 0 : 1);
  const Id result = pick(seam, below, number(inverted ? 1 : 0));
  values_[result].seam = seam;
  values_[result].inverted = inverted;
  return result;
}

LogAlgebra::Id LogAlgebra::choose(Id condition, Id yes, Id no) {
  if (!constant(condition) && values_[condition].seam == kNone)
    condition = test(number(0.5), condition, false);
  if (const std::optional<double> holds = constant(condition))
    return std::isnan(*holds) ? condition : *holds != 0 ? yes : no;
  const Value known = values_[condition];
  return known.inverted ? pick(known.seam, no, yes) : pick(known.seam, yes, no);
}

LogAlgebra::Id LogAlgebra::pick(std::uint32_t seam, Id below, Id above) {
  const auto select = [&](std::uint32_t first, std::uint32_t second, int sign) {
    const Seam& at = program.seams()[seam];
    return program.sum_of(
        program.emit({IntervalOp::select, 0, at.out, first, second, at.open_margin()}, sign));
  };
  const auto is_undefined = [&](Id arm) { return std::isnan(values_[arm].sum.constant); };
  const int sign = is_undefined(above) || sign_of(below) == sign_of(above) ? sign_of(below) : 0;
  const std::optional<Id> p = sign != 0 ? in_logs(below) : std::nullopt;
  if (const std::optional<Id> q = p ? in_logs(above) : std::nullopt) {
    const std::uint32_t first = program.hold(values_[*p].sum);
    return add_value(select(first, program.hold(values_[*q].sum), 0), sign);
  }
  const std::uint32_t first = hold(below);
  return add_value(select(first, hold(above), sign));
}

// The greater for `side` 1, and the lesser for -1. `least` is a known bound on the greater.
LogAlgebra::Id LogAlgebra::extreme(double side, Id a, Id b, double least) {
  const auto [gap, size] = side > 0 ? compare(b, a) : compare(a, b);
  if (std::isnan(gap.constant)) return number(gap.constant);
  if (gap.count == 0) return gap.constant <= 0 ? a : b;
  const std::uint32_t index = program.add_seam(Seam::Kind::kink, gap, size);
  const Seam seam = program.seams()[index];
  const auto greater = [&](Sum first, Sum second) {
    first = program.combine(side, first);
    second = program.combine(side, second);
    const int p = program.sign_of(first);
    const int q = program.sign_of(second);
    const int sign = p > 0 || q > 0 || least >= 0 ? 1 : p < 0 && q < 0 ? -1 : 0;
    return program.sum_of(program.emit({IntervalOp::max, 0, seam.out, program.hold(first),
                                        program.hold(second), seam.open_margin(), least},
                                       sign),
                          side);
  };
  const std::optional<Id> p = sign_of(a) > 0 && sign_of(b) > 0 ? in_logs(a) : std::nullopt;
  if (const std::optional<Id> q = p ? in_logs(b) : std::nullopt)
    return add_value(greater(values_[*p].sum, values_[*q].sum), 1);
  const Sum first = plain(a);
  return add_value(greater(first, plain(b)));
}

// The end of a domain is a jump to "undefined".
LogAlgebra::Id LogAlgebra::where_not_negative(Id a, Id value) {
  if (sign_of(a) > 0) return value;
  const Id defined = test(number(0), a, false);
  return choose(defined, value, number(std::numeric_limits<double>::quiet_NaN()));
}

}  // namespace cutatlas
