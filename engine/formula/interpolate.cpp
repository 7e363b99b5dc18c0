#include "engine/formula/interpolate.h"

#include <limits>

namespace cutatlas {

Expr interpolate(Expr x, std::span<const Expr> table) {
  Expr value = table.back();
  Expr in_order = x.number(1);
  for (std::size_t i = table.size() - 2; i > 0; i -= 2) {
    const Expr left = table[i - 2];
    const Expr rise = table[i + 1] - table[i - 1];
    const Expr line = table[i - 1] + times(rise / (table[i] - left), x - left);
    value = (x < table[i]).choose(line, value);
    in_order = in_order * (left <= table[i]);
  }
  value = (x < table[0]).choose(table[1], value);
  return in_order.choose(value, x.number(std::numeric_limits<double>::quiet_NaN()));
}

}  // namespace cutatlas
