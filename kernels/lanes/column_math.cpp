#include "kernels/lanes/column_math.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/lanes/column_math.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/lanes/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

// By reference: to copy a column that was just stored, the CPU waits for every store before it.
struct Operands {
  const Column &a, &b, &c;
  std::size_t count;
  double* out;
};

template <class F>
HWY_INLINE void map_vectors(const Operands& operands, F f) {
  const LaneReader a(Column{operands.a.data, operands.a.shared});
  const LaneReader b(Column{operands.b.data, operands.b.shared});
  const LaneReader c(Column{operands.c.data, operands.c.shared});
  double* out = operands.out;
  const std::size_t count = operands.count;
  std::size_t i = 0;
  for (; i + kWidth <= count; i += kWidth) {
    hn::StoreU(f(a.whole(i), b.whole(i), c.whole(i)), kTag, out + i);
  }
  if (i < count) store(f(a.at(i, count), b.at(i, count), c.at(i, count)), out, i, count);
}

// For a few instructions of work, the loop itself is the cost.
template <class F>
HWY_INLINE void map_cheaply(const Operands& operands, F f) {
  constexpr std::size_t kStride = 4 * kWidth;
  const std::size_t count = operands.count;
  if (count % kStride != 0) return map_vectors(operands, f);
  const double* const a = operands.a.data;
  const double* const b = operands.b.data;
  double* const out = operands.out;
  const auto run = [&](auto left, auto right) HWY_ATTR {
    for (std::size_t first = 0; first < count; first += kStride) {
#pragma GCC unroll 4
      for (std::size_t i = 0; i < kStride; i += kWidth) {
        hn::StoreU(f(left(first + i), right(first + i), all(0)), kTag, out + first + i);
      }
    }
  };
  const auto column = [](const double* data) HWY_ATTR {
    return [data](std::size_t i) HWY_ATTR { return hn::LoadU(kTag, data + i); };
  };
  const auto shared = [](const double* data) HWY_ATTR {
    return [value = *data](std::size_t) HWY_ATTR { return all(value); };
  };
  if (operands.a.shared && operands.b.shared) return map_vectors(operands, f);
  if (operands.a.shared) return run(shared(a), column(b));
  if (operands.b.shared) return run(column(a), shared(b));
  run(column(a), column(b));
}

// Angles are rare in formulas of the decisions, and <cmath> is exact over the whole range.
void map_scalars(const Operands& operands, double (*f)(double), double before, double after) {
  for (std::size_t i = 0; i < operands.count; ++i) {
    operands.out[i] = after * f(before * operands.a[i]);
  }
}

// Zeros, negative bases and infinities have many rules, which <cmath> knows.
HWY_NOINLINE Vector mend_powers(Vector result, Vector base, Vector exponent) {
  HWY_ALIGN double results[kWidth];
  HWY_ALIGN double bases[kWidth];
  HWY_ALIGN double exponents[kWidth];
  hn::Store(result, kTag, results);
  hn::Store(base, kTag, bases);
  hn::Store(exponent, kTag, exponents);
  for (std::size_t i = 0; i < kWidth; ++i) {
    if (std::isnan(bases[i]) || std::isnan(exponents[i])) {
      results[i] = kUndefined;
    } else if (bases[i] <= 0 || std::isinf(bases[i]) || std::isinf(exponents[i])) {
      results[i] = std::pow(bases[i], exponents[i]);
    }
  }
  return hn::Load(kTag, results);
}

HWY_INLINE Vector power(Vector base, Vector exponent, Vector log_base) {
  const Vector log_power = exponent * log_base;
  if (hn::AllTrue(kTag, hn::Abs(log_power) < all(700))) return hn::Exp(kTag, log_power);
  return mend_powers(exp(log_power), base, exponent);
}

HWY_INLINE Vector if_defined(Vector a, Vector b, Vector result) {
  return hn::IfThenElse(hn::And(a == a, b == b), result, all(kUndefined));  // NOLINT: NaN test.
}

HWY_INLINE Vector truth(Vector a, Vector b, Mask holds) {
  return if_defined(a, b, hn::IfThenElseZero(holds, all(1)));
}

}  // namespace

#define CUTATLAS_LAMBDA(result)                                               \
  [](Vector a, [[maybe_unused]] Vector b, [[maybe_unused]] Vector c) HWY_ATTR \
      __attribute__((always_inline)) {                                        \
    return result;                                                            \
  }

void apply_op(Op op, const Column& first, const Column& second, const Column& third,
              std::size_t count, double* out) {
  constexpr double kDegree = std::numbers::pi / 180;
  const Operands in{first, arity(op) > 1 ? second : first, arity(op) > 2 ? third : first, count,
                    out};
  // clang-format off
  switch (op) {
    case Op::constant:
    case Op::variable: return map_vectors(in, CUTATLAS_LAMBDA(a));
    case Op::negate: return map_cheaply(in, CUTATLAS_LAMBDA(hn::Neg(a)));
    case Op::abs: return map_cheaply(in, CUTATLAS_LAMBDA(hn::Abs(a)));
    case Op::floor: return map_vectors(in, CUTATLAS_LAMBDA(hn::Floor(a)));
    case Op::sqrt: return map_vectors(in, CUTATLAS_LAMBDA(hn::Sqrt(a)));
    case Op::exp: return map_vectors(in, CUTATLAS_LAMBDA(exp(a)));
    case Op::ln: return map_vectors(in, CUTATLAS_LAMBDA(ln(a)));
    case Op::sind: return map_scalars(in, std::sin, kDegree, 1);
    case Op::cosd: return map_scalars(in, std::cos, kDegree, 1);
    case Op::tand: return map_scalars(in, std::tan, kDegree, 1);
    case Op::asind: return map_scalars(in, std::asin, 1, 1 / kDegree);
    case Op::acosd: return map_scalars(in, std::acos, 1, 1 / kDegree);
    case Op::atand: return map_scalars(in, std::atan, 1, 1 / kDegree);
    case Op::add: return map_cheaply(in, CUTATLAS_LAMBDA(a + b));
    case Op::subtract: return map_cheaply(in, CUTATLAS_LAMBDA(a - b));
    case Op::multiply: return map_cheaply(in, CUTATLAS_LAMBDA(a * b));
    case Op::divide: return map_cheaply(in, CUTATLAS_LAMBDA(a / b));
    case Op::power: return map_vectors(in, CUTATLAS_LAMBDA(power(a, b, ln(a))));
    case Op::min: return map_cheaply(in, CUTATLAS_LAMBDA(if_defined(a, b, hn::Min(a, b))));
    case Op::max: return map_cheaply(in, CUTATLAS_LAMBDA(if_defined(a, b, hn::Max(a, b))));
    case Op::less: return map_vectors(in, CUTATLAS_LAMBDA(truth(a, b, a < b)));
    case Op::less_equal: return map_cheaply(in, CUTATLAS_LAMBDA(truth(a, b, a <= b)));
    case Op::equal: return map_vectors(in, CUTATLAS_LAMBDA(truth(a, b, a == b)));
    case Op::select: return map_vectors(in, CUTATLAS_LAMBDA(if_defined(a, a, hn::IfThenElse(a == all(0), c, b))));
  }
  // clang-format on
}

void raise_lanes(const Column& base, const Column& exponent, const Column& log_base,
                 std::size_t count, double* out) {
  map_vectors({base, exponent, log_base, count, out}, CUTATLAS_LAMBDA(power(a, b, c)));
}

void exp_bounded(Column low, Column high, std::size_t count, double* values) {
  map_vectors({{values}, low, high, count, values}, CUTATLAS_LAMBDA(exp_within(a, b, c)));
}

#undef CUTATLAS_LAMBDA

void mark_excess(Column excess, double broken_above, double binding_from, std::uint64_t bit,
                 std::size_t count, std::uint64_t* broken, std::uint64_t* binding) {
  const hn::RebindToUnsigned<Tag> masks;
  const auto bits = hn::Set(masks, bit);
  const LaneReader reader(excess);
  std::size_t i = 0;
  for (; i + kWidth <= count; i += kWidth) {
    const Vector value = reader.whole(i);
    const Mask holds = value <= all(broken_above);
    const Mask binds = hn::And(holds, value >= all(binding_from));
    hn::StoreU(
        hn::LoadU(masks, broken + i) | hn::IfThenZeroElse(hn::RebindMask(masks, holds), bits),
        masks, broken + i);
    hn::StoreU(
        hn::LoadU(masks, binding + i) | hn::IfThenElseZero(hn::RebindMask(masks, binds), bits),
        masks, binding + i);
  }
  for (; i < count; ++i) {
    const bool holds = excess[i] <= broken_above;
    broken[i] |= holds ? 0 : bit;
    binding[i] |= holds && excess[i] >= binding_from ? bit : 0;
  }
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(apply_op);
HWY_EXPORT(raise_lanes);
HWY_EXPORT(exp_bounded);
HWY_EXPORT(mark_excess);

void apply_to_columns(Op op, Column a, Column b, Column c, std::size_t count, double* out) {
  if (count > 0) HWY_DYNAMIC_DISPATCH(apply_op)(op, a, b, c, count, out);
}

void raise_columns(Column base, Column exponent, Column log_base, std::size_t count, double* out) {
  if (count > 0) HWY_DYNAMIC_DISPATCH(raise_lanes)(base, exponent, log_base, count, out);
}

void exp_within_bounds(Column low, Column high, std::size_t count, double* values) {
  if (count > 0) HWY_DYNAMIC_DISPATCH(exp_bounded)(low, high, count, values);
}

void mark_limit(Column excess, double broken_above, double binding_from, std::uint64_t bit,
                std::size_t count, std::uint64_t* broken, std::uint64_t* binding) {
  HWY_DYNAMIC_DISPATCH(mark_excess)
  (excess, broken_above, binding_from, bit, count, broken, binding);
}

}  // namespace cutatlas
#endif
