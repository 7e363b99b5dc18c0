#include "engine/optimum/problem/signs.h"

#include <algorithm>

namespace cutatlas {

int Signs::sign_of(const Node& node) const {
  if (node.op == Op::constant) return (node.value > 0 ? 1 : 0) - (node.value < 0 ? 1 : 0);
  if (node.op == Op::variable) {
    // One with a default may hold `kNotGiven`.
    const auto is_positive = [&](const Variable& variable) {
      return variable.slot == node.variable && variable.above && variable.above->number >= 0 &&
             !variable.default_value;
    };
    return std::ranges::any_of(grid_.variables, is_positive) ? 1 : 0;
  }
  const int a = known_[node.operands[0]];
  const int b = known_[node.operands[1]];
  switch (node.op) {
    case Op::negate:
      return -a;
    case Op::multiply:
    case Op::divide:
      return a * b;
    case Op::add:
    case Op::min:
    case Op::max:
      return a == b ? a : 0;
    case Op::sqrt:
    case Op::power:
      return std::max(a, 0);
    default:
      return 0;
  }
}

Expr Signs::sign_or_self(Expr figure) {
  while (known_.size() <= figure.id) known_.push_back(sign_of((*figure.graph)[known_.size()]));
  return known_[figure.id] == 0 ? figure : figure.number(known_[figure.id]);
}

}  // namespace cutatlas
