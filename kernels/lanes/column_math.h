// One operation of a formula over whole columns of doubles.
#pragma once

#include <cstddef>
#include <cstdint>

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

// The same bits as Op::power, given Op::ln of the base, which several powers can then share.
void raise_columns(Column base, Column exponent, Column log_base, std::size_t count, double* out);

// Replaces each value by its exponential, or by exactly a bound that this is within 1e-13 of or
// past.
void exp_within_bounds(Column low, Column high, std::size_t count, double* values);

// Sets `bit` in broken[i] where excess[i] is NaN or above `broken_above`, and in binding[i] where
// it lies from `binding_from` to `broken_above`.
void mark_limit(Column excess, double broken_above, double binding_from, std::uint64_t bit,
                std::size_t count, std::uint64_t* broken, std::uint64_t* binding);

}  // namespace cutatlas
