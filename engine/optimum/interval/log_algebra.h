// Writes a formula's operations as steps of an interval program. Whatever has a known sign is
// worked in logarithms, where a power law is a plane and so has no error on a box of any size.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/optimum/interval/interval_program.h"
#include "kernels/lanes/op.h"

namespace cutatlas {

class LogAlgebra {
 public:
  using Id = std::uint32_t;            // Of a value.
  static constexpr Id kDecisions = 2;  // The first two are the spindle speed and the feed.

  // Has the sign of one value less another.
  struct Gap {
    Sum sum;
    double size;
  };

  void clear();

  Id number(double value) { return add_value({value}); }
  Id sample_input(int sign, std::uint32_t& given);  // With a sign, `given` takes logarithms.
  Id apply(Op op, Id a, Id b = 0, Id c = 0);
  Id at_least(Id a, double least);  // The same value, for use only where it is that large.

  Gap compare(Id a, Id b);
  std::uint32_t hold(Id a);

  IntervalProgram program;
  std::array<std::vector<double>, 2> landmarks;  // The numbers that each decision is compared with.

 private:
  static constexpr std::uint32_t kNone = ~0U;

  struct Value {
    Sum sum;
    int sign = 0;  // The value is sign * exp(sum), or with 0 the sum itself.
    Id other_form = kNone;
    bool has_no_log = false;
    std::uint32_t held = kNone;
    std::uint32_t seam = kNone;  // Of a comparison, which holds below it unless `inverted`.
    bool inverted = false;
  };

  Id add_value(Sum sum, int sign = 0);
  Id step(IntervalOp op, Id a, int sign, double value = 0);
  [[nodiscard]] std::optional<double> constant(Id a) const;
  [[nodiscard]] int sign_of(Id a) const;
  Sum plain(Id a);
  std::optional<Id> in_logs(Id a);
  std::optional<Sum> log_of_part(Sum sum, int sign);

  Id add(Id a, double factor, Id b);
  Id scale(Id a, double factor);
  Id multiply(Id a, Id b);
  Id raise(Id a, double exponent);
  Id power(Id a, Id b);
  Id logarithm(Id a);
  Id angle_of_sine(Id a);

  Id test(Id a, Id b, bool inverted);
  Id choose(Id condition, Id yes, Id no);
  Id pick(std::uint32_t seam, Id below, Id above);
  Id extreme(double side, Id a, Id b, double least = -HUGE_VAL);
  Id where_not_negative(Id a, Id value);

  std::vector<Value> values_;
};

}  // namespace cutatlas
