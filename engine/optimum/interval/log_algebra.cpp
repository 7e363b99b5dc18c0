// The two forms of a value, and the smooth operations.
#include "engine/optimum/interval/log_algebra.h"

#include <cmath>
#include <limits>
#include <numbers>

#include "engine/formula/graph.h"

namespace cutatlas {

using Id = LogAlgebra::Id;

void LogAlgebra::clear() {
  program.clear();
  values_.clear();
  for (std::vector<double>& marks : landmarks) marks.clear();
  add_value(program.sum_of(IntervalProgram::kX), 1);
  add_value(program.sum_of(IntervalProgram::kY), 1);
}

Id LogAlgebra::add_value(Sum sum, int sign) {
  values_.push_back({sum, sign});
  return values_.size() - 1;
}

Id LogAlgebra::sample_input(int sign, std::uint32_t& given) {
  const std::uint32_t input = program.sample_input();
  given = input - 1;
  return add_value(program.sum_of(input), sign);
}

std::optional<double> LogAlgebra::constant(Id a) const {
  const Value& value = values_[a];
  if (value.sum.count > 0 && !std::isnan(value.sum.constant)) return std::nullopt;
  return value.sign == 0 ? value.sum.constant : value.sign * std::exp(value.sum.constant);
}

int LogAlgebra::sign_of(Id a) const {
  return values_[a].sign != 0 ? values_[a].sign : program.sign_of(values_[a].sum);
}

Sum LogAlgebra::plain(Id a) {
  const Value value = values_[a];
  if (value.sign == 0) return value.sum;
  if (const std::optional<double> fixed = constant(a)) return {*fixed};
  if (value.other_form != kNone) return values_[value.other_form].sum;
  const Id other = add_value(program.sum_of(program.exponential(value.sum), value.sign));
  values_[a].other_form = other;
  return values_[other].sum;
}

std::uint32_t LogAlgebra::hold(Id a) {
  if (values_[a].held == kNone) {
    const std::uint32_t held = program.hold(plain(a));
    values_[a].held = held;
  }
  return values_[a].held;
}

// The logarithm of the terms with that sign, if there are some and all terms are exponentials.
std::optional<Sum> LogAlgebra::log_of_part(Sum sum, int sign) {
  std::optional<Sum> log;
  if (sign * sum.constant > 0) log = Sum{std::log(sign * sum.constant)};
  for (std::uint32_t i = 0; i < sum.count; ++i) {
    const auto [source, factor] = program.term(sum, i);
    if (!program.facts(source).is_exp || factor == 0 || std::isinf(factor)) return std::nullopt;
    if (sign * factor < 0) continue;
    Sum term = program.facts(source).log;
    term.constant += std::log(sign * factor);
    log = !log ? term
               : program.sum_of(program.emit(
                     {IntervalOp::log_sum, 0, program.hold(*log), program.hold(term)}));
  }
  return log;
}

std::optional<Id> LogAlgebra::in_logs(Id a) {
  const Value value = values_[a];
  if (value.sign != 0) return a;
  if (value.other_form != kNone) return value.other_form;
  const int sign = sign_of(a);
  if (value.has_no_log || sign == 0 || std::isinf(value.sum.constant)) return std::nullopt;
  std::optional<Sum> log = log_of_part(value.sum, sign);
  if (!log && value.sum.constant != 0)
    log = values_[at_least(scale(a, sign), sign * value.sum.constant)].sum;
  values_[a].has_no_log = !log;
  if (!log) return std::nullopt;
  const Id other = add_value(*log, sign);
  return values_[a].other_form = other;
}

Id LogAlgebra::at_least(Id a, double least) {
  if (values_[a].sign > 0) return a;
  return add_value(program.sum_of(program.emit({IntervalOp::ln, 0, hold(a), 0, 0, 0, least})), 1);
}

Id LogAlgebra::step(IntervalOp op, Id a, int sign, double value) {
  const bool from_zero =
      sign_of(a) > 0 || op == IntervalOp::ln || (value > 0 && value != std::round(value));
  return add_value(
      program.sum_of(program.emit({op, 0, hold(a), 0, 0, value, from_zero ? 0 : -HUGE_VAL}, sign)));
}

Id LogAlgebra::add(Id a, double factor, Id b) {
  if (constant(b) == 0) return a;
  if (constant(a) == 0) return scale(b, factor);
  const Sum first = plain(a);
  return add_value(program.combine(1, first, factor, plain(b)));
}

Id LogAlgebra::scale(Id a, double factor) {
  if (factor == 1) return a;
  if (std::isnan(factor)) return number(factor);
  Value value = values_[a];
  if (std::isinf(factor)) {
    return value.sign != 0 ? number(value.sign * factor)
                           : add_value(program.sum_of(hold(a), factor));
  }
  if (value.sign == 0 || factor == 0) return add_value(program.combine(factor, plain(a)));
  value.sum.constant += std::log(std::abs(factor));
  return add_value(value.sum, factor > 0 ? value.sign : -value.sign);
}

Id LogAlgebra::multiply(Id a, Id b) {
  if (const std::optional<double> factor = constant(a)) return scale(b, *factor);
  if (const std::optional<double> factor = constant(b)) return scale(a, *factor);
  const std::optional<Id> p = in_logs(a);
  if (const std::optional<Id> q = p ? in_logs(b) : std::nullopt) {
    return add_value(program.combine(1, values_[*p].sum, 1, values_[*q].sum),
                     values_[*p].sign * values_[*q].sign);
  }
  if (a == b) return step(IntervalOp::square, a, 1);
  return add_value(program.sum_of(
      program.emit({IntervalOp::multiply, 0, hold(a), hold(b)}, sign_of(a) * sign_of(b))));
}

Id LogAlgebra::raise(Id a, double exponent) {
  if (const std::optional<double> base = constant(a); base || std::isnan(exponent))
    return number(cutatlas::apply(Op::power, base.value_or(1), exponent));
  if (exponent == 1) return a;
  if (exponent == 0) return add(number(1), 1, scale(a, 0));
  const bool whole = exponent == std::round(exponent);
  const bool odd = whole && std::fmod(exponent, 2) != 0;
  if (const std::optional<Id> log = in_logs(a)) {
    const Value base = values_[*log];
    if (base.sign < 0 && !whole) return number(std::numeric_limits<double>::quiet_NaN());
    return add_value(program.combine(exponent, base.sum), odd ? base.sign : 1);
  }
  if (exponent < 0) {
    const Id divisor = raise(a, -exponent);
    return step(IntervalOp::reciprocal, divisor, sign_of(divisor));
  }
  if (exponent == 2) return step(IntervalOp::square, a, 1);
  if (odd) return multiply(a, raise(a, exponent - 1));
  const Id raised = step(IntervalOp::power, a, 1, exponent);
  return whole ? raised : where_not_negative(a, raised);
}

// A negative base needs a whole exponent. Only one that is level somewhere can be whole over an
// area, and then nothing is known of the power there.
Id LogAlgebra::power(Id a, Id b) {
  if (const std::optional<double> exponent = constant(b)) return raise(a, *exponent);
  if (sign_of(a) > 0) return apply(Op::exp, multiply(b, logarithm(a)));
  const Id raised = apply(Op::exp, multiply(b, step(IntervalOp::ln, a, 0)));
  if (!program.facts(hold(b)).stepped) return where_not_negative(a, raised);
  const Id anything =
      add_value(program.sum_of(program.emit({IntervalOp::reciprocal, 0, hold(number(0))})));
  return choose(test(number(0), a, false), raised, anything);
}

Id LogAlgebra::logarithm(Id a) {
  if (const std::optional<double> fixed = constant(a)) return number(std::log(*fixed));
  const std::optional<Id> log = in_logs(a);
  if (!log) return where_not_negative(a, step(IntervalOp::ln, a, 0));
  return values_[*log].sign > 0 ? add_value(values_[*log].sum)
                                : number(std::numeric_limits<double>::quiet_NaN());
}

Id LogAlgebra::angle_of_sine(Id a) {
  const Id cosine = raise(add(number(1), -1, multiply(a, a)), 0.5);
  return scale(apply(Op::atand, apply(Op::divide, a, add(number(1), 1, cosine))), 2);
}

Id LogAlgebra::apply(Op op, Id a, Id b, Id c) {
  const std::optional<double> x = constant(a);
  const std::optional<double> y = arity(op) > 1 ? constant(b) : 0.0;
  if (x && y && op != Op::select) return number(cutatlas::apply(op, *x, *y));
  // clang-format off
  switch (op) {
    case Op::constant:
    case Op::variable: return a;
    case Op::negate: return scale(a, -1);
    case Op::abs: return sign_of(a) != 0 ? scale(a, sign_of(a)) : extreme(1, a, scale(a, -1), 0);
    case Op::floor: {
      const std::uint32_t seam = program.add_seam(Seam::Kind::floor, plain(a), 1);
      return add_value(program.sum_of(program.emit({IntervalOp::floor, 0, program.seams()[seam].out}, sign_of(a))));
    }
    case Op::sqrt: return raise(a, 0.5);
    case Op::exp: return add_value(plain(a), 1);
    case Op::ln: return logarithm(a);
    case Op::sind: return step(IntervalOp::sine, a, 0);
    case Op::cosd: return step(IntervalOp::sine, add(a, 1, number(90)), 0);
    case Op::tand: { const Id sine = apply(Op::sind, a); return apply(Op::divide, sine, apply(Op::cosd, a)); }
    case Op::asind: return angle_of_sine(a);
    case Op::acosd: { const Id angle = angle_of_sine(a); return add(number(90), -1, angle); }
    case Op::atand: return scale(step(IntervalOp::arctangent, a, sign_of(a)), 180 / std::numbers::pi);
    case Op::add: return add(a, 1, b);
    case Op::subtract: return add(a, -1, b);
    case Op::multiply: return multiply(a, b);
    case Op::divide: return multiply(a, raise(b, -1));
    case Op::power: return power(a, b);
    case Op::min: return extreme(-1, a, b);
    case Op::max: return extreme(1, a, b);
    case Op::less: return test(b, a, true);
    case Op::less_equal: return test(a, b, false);
    case Op::equal: { const Id under = test(a, b, false); return choose(under, test(b, a, false), number(0)); }
    case Op::select: return choose(a, b, c);
  }
  // clang-format on
  return a;
}

}  // namespace cutatlas
