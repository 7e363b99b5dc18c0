#include "engine/formula/derivative.h"

#include <numbers>

#include "engine/formula/expr.h"

namespace cutatlas {
namespace {

// The slope of `self`, given its operands and their slopes.
Expr chain_rule(Op op, Expr self, const std::array<Expr, 3>& operands,
                const std::array<Expr, 3>& slopes) {
  constexpr double kDegree = std::numbers::pi / 180;
  const Expr a = operands[0];
  const Expr b = operands[1];
  const auto [da, db, dc] = slopes;
  // clang-format off
  switch (op) {
    case Op::negate: return -da;
    case Op::abs: return (a < 0).choose(-da, da);
    case Op::sqrt: return da / (self * 2);
    case Op::exp: return self * da;
    case Op::ln: return da / a;
    case Op::sind: return a.apply(Op::cosd) * da * kDegree;
    case Op::cosd: return a.apply(Op::sind) * da * -kDegree;
    case Op::tand: return (self * self + 1) * da * kDegree;
    case Op::asind: return da / ((1 - a * a).apply(Op::sqrt) * kDegree);
    case Op::acosd: return da / ((1 - a * a).apply(Op::sqrt) * -kDegree);
    case Op::atand: return da / ((a * a + 1) * kDegree);
    case Op::add: return da + db;
    case Op::subtract: return da - db;
    case Op::multiply: return times(da, b) + times(a, db);
    case Op::divide: return (da - times(self, db)) / b;
    case Op::power: {
      // The quotient saves a second power, but is 0 / 0 where the base is 0.
      const Expr lower = a.apply(Op::equal, 0).choose(b.apply(Op::equal, 1), self / a);
      return times(b * lower, da) + times(self * a.apply(Op::ln), db);
    }
    case Op::min: return (a <= b).choose(da, db);
    case Op::max: return (b <= a).choose(da, db);
    case Op::select: return a.choose(db, dc);
    default: return self.number(0);
  }
  // clang-format on
}

}  // namespace

std::vector<NodeId> log_slopes(Graph& graph, std::span<const NodeId> roots,
                               std::uint32_t variable) {
  const Expr zero{&graph, graph.constant(0)};
  std::vector<NodeId> slope_of(graph.size(), zero.id);
  for (const NodeId id : graph.needed_by(roots)) {
    const Node node = graph[id];
    if (node.op == Op::variable && node.variable == variable) slope_of[id] = id;
    std::array<Expr, 3> operands{zero, zero, zero};
    std::array<Expr, 3> slopes{zero, zero, zero};
    bool varies = false;
    for (int i = 0; i < arity(node.op); ++i) {
      operands[i].id = node.operands[i];
      slopes[i].id = slope_of[node.operands[i]];
      varies = varies || !slopes[i].is(0);
    }
    if (varies) slope_of[id] = chain_rule(node.op, zero.with(id), operands, slopes).id;
  }
  std::vector<NodeId> result;
  result.reserve(roots.size());
  for (const NodeId root : roots) result.push_back(slope_of[root]);
  return result;
}

}  // namespace cutatlas
