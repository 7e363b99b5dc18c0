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

HWY_INLINE Vector if_defined(Vector a, Vector b, Vector result) {
  return hn::IfThenElse(hn::And(a == a, b == b), result, all(kUndefined));  // NOLINT: NaN test.
}

// A comparison with NaN neither holds nor fails.
HWY_INLINE Vector truth(Mask holds, Mask fails) {
  return hn::IfThenZeroElse(fails, hn::IfThenElse(holds, all(1), all(kUndefined)));
}

// Angles are rare in formulas of the decisions, and <cmath> is exact over the whole range.
double of_angle(Op op, double x) {
  constexpr double kDegree = std::numbers::pi / 180;
  if (op == Op::sind) return std::sin(kDegree * x);
  if (op == Op::cosd) return std::cos(kDegree * x);
  if (op == Op::tand) return std::tan(kDegree * x);
  if (op == Op::asind) return 1 / kDegree * std::asin(x);
  return 1 / kDegree * (op == Op::acosd ? std::acos(x) : std::atan(x));
}

HWY_NOINLINE Vector of_angles(Op op, Vector x) {
  HWY_ALIGN double lanes[kWidth];
  hn::Store(x, kTag, lanes);
  for (double& lane : lanes) lane = of_angle(op, lane);
  return hn::Load(kTag, lanes);
}

// Whole vectors from `first` on or, with `kVectors` of 1, what is left before `count`.
template <std::size_t kVectors>
struct Strip {
  const Column* columns;
  std::size_t first, count;

  HWY_INLINE std::size_t offset(bool in_strip) const { return first & (std::size_t{in_strip} - 1); }

  // Calls `use` with a function that gives the operand's vector i.
  template <class Use>
  HWY_INLINE void read(FusedStep::Operand operand, Use use) const {
    const Column& column = columns[operand.column];
    if constexpr (kVectors == 1) {
      use(same(operand.in_strip ? hn::LoadU(kTag, column.data) : load(column, first, count)));
    } else if (column.shared) {
      use(same(all(*column.data)));
    } else {
      const double* const data = column.data + offset(operand.in_strip);
      use([data](std::size_t i) CUTATLAS_INLINED { return hn::LoadU(kTag, data + i * kWidth); });
    }
  }

  HWY_INLINE static auto same(Vector value) {
    return [value](std::size_t) CUTATLAS_INLINED { return value; };
  }

  template <class F>
  HWY_INLINE static void each(F f) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < kVectors; ++i) f(i);
  }

  template <class F>
  HWY_INLINE void combine(const FusedStep& step, Vector* held, F f) const {
    read(step.operands[1], [&](auto other) CUTATLAS_INLINED {
      if (step.reversed) {
        each([&](std::size_t i) CUTATLAS_INLINED { held[i] = f(other(i), held[i]); });
      } else {
        each([&](std::size_t i) CUTATLAS_INLINED { held[i] = f(held[i], other(i)); });
      }
    });
  }

  // The operations that need the registers for themselves.
  HWY_NOINLINE void apply_in_memory(const FusedStep& step, Vector* values) const {
    const auto operand = [&](std::size_t which, std::size_t i) CUTATLAS_INLINED {
      Vector value;
      read(step.operands[which], [&](auto at) CUTATLAS_INLINED { value = at(i); });
      return value;
    };
    if (step.op == Op::power) {
      read(step.operands[1], [&](auto exponent) CUTATLAS_INLINED {
        each([&](std::size_t i) CUTATLAS_INLINED { values[i] *= exponent(i); });
      });
      if (all_in_stages<ExpStages>(values, kVectors)) return;
    }
    for (std::size_t i = 0; i < kVectors; ++i) {
      const Vector x = values[i];
      if (step.op == Op::power) {
        values[i] = mend_powers(exp_anywhere(x), operand(2, i), operand(1, i));
      } else if (step.op == Op::select) {
        values[i] = if_defined(x, x, hn::IfThenElse(x == all(0), operand(2, i), operand(1, i)));
      } else {
        values[i] = step.op == Op::floor ? hn::Floor(x) : of_angles(step.op, x);
      }
    }
  }

  HWY_INLINE void apply(const FusedStep& step, Vector* held) const {
#define CUTATLAS_EACH(statement) each([&](std::size_t i) CUTATLAS_INLINED { statement; })
#define CUTATLAS_BINARY(result) \
  combine(step, held, [](Vector a, Vector b) CUTATLAS_INLINED { return result; })
    // clang-format off
    switch (step.op) {
      case Op::constant:
      case Op::variable: return;
      case Op::negate: return CUTATLAS_EACH(held[i] = hn::Neg(held[i]));
      case Op::abs: return CUTATLAS_EACH(held[i] = hn::Abs(held[i]));
      case Op::sqrt: return CUTATLAS_EACH(held[i] = hn::Sqrt(held[i]));
      case Op::add: return CUTATLAS_BINARY(a + b);
      case Op::subtract: return CUTATLAS_BINARY(a - b);
      case Op::multiply: return CUTATLAS_BINARY(a * b);
      case Op::divide: return CUTATLAS_BINARY(a / b);
      case Op::min: return CUTATLAS_BINARY(if_defined(a, b, hn::Min(a, b)));
      case Op::max: return CUTATLAS_BINARY(if_defined(a, b, hn::Max(a, b)));
      case Op::less: return CUTATLAS_BINARY(truth(a < b, a >= b));
      case Op::less_equal: return CUTATLAS_BINARY(truth(a <= b, a > b));
      case Op::equal: return CUTATLAS_BINARY(truth(a == b, hn::Or(a < b, a > b)));
      default: break;
    }
    // clang-format on
    Vector values[kVectors];
    CUTATLAS_EACH(values[i] = held[i]);
    if (step.op == Op::ln || step.op == Op::exp) {
      (step.op == Op::ln ? ln_of_all : exp_of_all)(values, kVectors);
    } else {
      apply_in_memory(step, values);
    }
    CUTATLAS_EACH(held[i] = values[i]);
  }

  HWY_INLINE void run(std::span<const FusedStep> steps) const {
    Vector held[kVectors];
    CUTATLAS_EACH(held[i] = all(0));
    for (const FusedStep& step : steps) {
      if (!step.follows) {
        read(step.operands[0], [&](auto at) CUTATLAS_INLINED { CUTATLAS_EACH(held[i] = at(i)); });
      }
      apply(step, held);
      if (step.out == nullptr) continue;
      if (kVectors == 1 && !step.out_in_strip) {
        store(held[0], step.out, first, count);
      } else {
        double* const out = step.out + offset(step.out_in_strip);
        CUTATLAS_EACH(hn::StoreU(held[i], kTag, out + i * kWidth));
      }
    }
  }
#undef CUTATLAS_BINARY
#undef CUTATLAS_EACH
};

}  // namespace

void fused_steps(std::span<const FusedStep> steps, const Column* columns, std::size_t count) {
  constexpr std::size_t kVectors = 8;  // Half of AVX2's registers.
  static_assert(kVectors * kWidth <= FusedStep::kStripLanes);
  std::size_t first = 0;
  for (; first + kVectors * kWidth <= count; first += kVectors * kWidth) {
    Strip<kVectors>{columns, first, count}.run(steps);
  }
  for (; first < count; first += kWidth) Strip<1>{columns, first, count}.run(steps);
}

void exp_bounded(Column low, Column high, std::size_t count, double* values) {
  for (std::size_t first = 0; first < count; first += kMostStaged * kWidth) {
    Vector staged[kMostStaged];
    std::size_t size = 0;
    for (; size < kMostStaged && first + size * kWidth < count; ++size) {
      staged[size] = load({values}, first + size * kWidth, count);
    }
    exp_of_all(staged, size);
    for (std::size_t i = 0, at = first; i < size; ++i, at += kWidth) {
      store(snap(staged[i], load(low, at, count), load(high, at, count)), values, at, count);
    }
  }
}

void mark_excess(Column excess, double broken_above, double binding_from, std::uint64_t bit,
                 std::size_t count, std::uint64_t* broken, std::uint64_t* binding) {
  const auto bits = hn::Set(kBits, bit);
  std::size_t i = 0;
  for (; i + kWidth <= count; i += kWidth) {
    const Vector value = excess.shared ? all(*excess.data) : hn::LoadU(kTag, excess.data + i);
    if (hn::AllTrue(kTag, value < all(binding_from))) continue;
    const Mask holds = value <= all(broken_above);
    const Mask binds = hn::And(holds, value >= all(binding_from));
    hn::StoreU(
        hn::LoadU(kBits, broken + i) | hn::IfThenZeroElse(hn::RebindMask(kBits, holds), bits),
        kBits, broken + i);
    hn::StoreU(
        hn::LoadU(kBits, binding + i) | hn::IfThenElseZero(hn::RebindMask(kBits, binds), bits),
        kBits, binding + i);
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

HWY_EXPORT(fused_steps);
HWY_EXPORT(exp_bounded);
HWY_EXPORT(mark_excess);

void run_fused_steps(std::span<const FusedStep> steps, const Column* columns, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(fused_steps)(steps, columns, count);
}

void apply_to_columns(Op op, Column a, Column b, Column c, std::size_t count, double* out) {
  const std::array columns{a, b, c};
  if (op == Op::power) {
    const std::array<FusedStep, 2> steps{
        {{.op = Op::ln}, {.op = op, .operands = {{{}, {1}, {0}}}, .follows = true, .out = out}}};
    return run_fused_steps(steps, columns.data(), count);
  }
  const FusedStep step{.op = op, .operands = {{{0}, {1}, {2}}}, .out = out};
  run_fused_steps({&step, 1}, columns.data(), count);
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
