// From the text of a formula to its steps in postfix order.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "engine/formula/tokens.h"
#include "kernels/lanes/op.h"

namespace cutatlas {

constexpr std::size_t kLongestFormula = 4096;  // Characters.
constexpr int kDeepestFormula = 64;            // Brackets, signs and powers inside one another.

// A number, a name, or an operation on the `operands()` values before it.
struct Term {
  Op op = Op::constant;
  double number = 0;
  std::string_view name;  // For Op::variable; it refers to the formula's text.
  std::size_t offset = 0;
  bool swapped = false;  // The two operands come in the other order, as in a > b.
  int table_size = 0;    // Above 0 for `interpolate`: the figures that follow its x.

  [[nodiscard]] int operands() const { return table_size > 0 ? table_size + 1 : arity(op); }
};

// Both throw SyntaxError. An inequality ends in Op::less_equal; only a check may also be `strict`,
// with '<', '>' or '=='.
[[nodiscard]] std::vector<Term> parse_formula(std::string_view text);
[[nodiscard]] std::vector<Term> parse_inequality(std::string_view text, bool strict = false);

[[nodiscard]] std::vector<std::string> function_names();

// A job may have a figure of its own called `ceil`, `floor` or `interp`, but none called `sqrt`.
[[nodiscard]] bool is_reserved_function(std::string_view name);

}  // namespace cutatlas
