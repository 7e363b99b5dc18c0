// The operations of a formula over whole columns of doubles.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/lanes/op.h"

namespace cutatlas {

// An array with a value for each lane, or one value that all lanes share.
struct Column {
  const double* data = nullptr;
  bool shared = false;

  [[nodiscard]] double operator[](std::size_t lane) const { return data[shared ? 0 : lane]; }
};

// Op::variable copies. out[i] = op(a[i], b[i], c[i]) for i < count; operands beyond the operation's
// arity are not read, and `out` may be one of the unshared operands. No alignment or padding is
// needed, and a lane's result does not depend on its neighbours. Zeros, infinities and NaN behave
// as in <cmath>, except that NaN always spreads. The relative error is under 1e-15, times max(1, |b
// ln a|) for a power.
void apply_to_columns(Op op, Column a, Column b, Column c, std::size_t count, double* out);

// One step of a run of operations. Operands are indices into a table of columns.
struct FusedStep {
  static constexpr std::size_t kStripLanes = 64;  // The most in a strip, on any target.

  struct Operand {
    std::uint32_t column = 0;
    bool in_strip = false;  // The column is only `kStripLanes` long, and serves each strip in turn.
  };

  Op op = Op::variable;
  std::array<Operand, 3> operands{};  // Of a power: ln of the base, the exponent, the base.
  bool follows = false;               // The first operand is the result of the step before.
  bool reversed = false;              // A binary operation takes its operands the other way round.
  double* out = nullptr;              // Null if only the next step needs the result.
  bool out_in_strip = false;
};

// Takes a strip of lanes through all the steps before the next, so that results pass from step to
// step in registers, or else in the first cache. The bits are those of `apply_to_columns`.
void run_fused_steps(std::span<const FusedStep> steps, const Column* columns, std::size_t count);

// Replaces each value by its exponential, or by exactly a bound that this is within 1e-13 of or
// past.
void exp_within_bounds(Column low, Column high, std::size_t count, double* values);

// Sets `bit` in broken[i] where excess[i] is NaN or above `broken_above`, and in binding[i] where
// it lies from `binding_from` to `broken_above`.
void mark_limit(Column excess, double broken_above, double binding_from, std::uint64_t bit,
                std::size_t count, std::uint64_t* broken, std::uint64_t* binding);

}  // namespace cutatlas
