#include "engine/formula/graph.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>

namespace cutatlas {
namespace {

constexpr NodeId kNoNode = std::numeric_limits<NodeId>::max();

std::uint64_t payload_of(const Node& node) {
  return node.op == Op::variable ? node.variable : std::bit_cast<std::uint64_t>(node.value);
}

}  // namespace

double apply(Op op, double a, double b, double c) {
  constexpr double kDegree = std::numbers::pi / 180;
  constexpr double kUndefined = std::numeric_limits<double>::quiet_NaN();
  const auto if_defined = [&](double result) {
    return std::isunordered(a, b) ? kUndefined : result;
  };
  // clang-format off
  switch (op) {
    case Op::constant:
    case Op::variable: return a;
    case Op::negate: return -a;
    case Op::abs: return std::abs(a);
    case Op::floor: return std::floor(a);
    case Op::sqrt: return std::sqrt(a);
    case Op::exp: return std::exp(a);
    case Op::ln: return std::log(a);
    case Op::sind: return std::sin(a * kDegree);
    case Op::cosd: return std::cos(a * kDegree);
    case Op::tand: return std::tan(a * kDegree);
    case Op::asind: return std::asin(a) * (1 / kDegree);
    case Op::acosd: return std::acos(a) * (1 / kDegree);
    case Op::atand: return std::atan(a) * (1 / kDegree);
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return a / b;
    case Op::power: return if_defined(std::pow(a, b));
    case Op::min: return if_defined(std::min(a, b));
    case Op::max: return if_defined(std::max(a, b));
    case Op::less: return if_defined(a < b ? 1 : 0);
    case Op::less_equal: return if_defined(a <= b ? 1 : 0);
    case Op::equal: return if_defined(a == b ? 1 : 0);
    case Op::select: return std::isnan(a) ? a : (a != 0 ? b : c);
  }
  // clang-format on
  return kUndefined;
}

NodeId Graph::constant(double value) { return intern({.op = Op::constant, .value = value}); }

NodeId Graph::variable(std::uint32_t index) {
  const Depends depends = index == kSpindleSpeed ? kOnSpeed : index == kFeed ? kOnFeed : kOnPoint;
  return intern({.op = Op::variable, .depends = depends, .variable = index});
}

NodeId Graph::make(Op op, NodeId a, NodeId b, NodeId c) {
  if (const std::optional<NodeId> simpler = simplify(op, a, b, c)) return *simpler;
  if ((op == Op::add || op == Op::multiply) && b < a) std::swap(a, b);
  Node node{.op = op, .operands = {a, arity(op) > 1 ? b : 0, arity(op) > 2 ? c : 0}};
  for (int i = 0; i < arity(op); ++i) node.depends |= nodes_[node.operands[i]].depends;
  return intern(node);
}

// x * 0 stays as it is: where x is undefined, so is the product.
std::optional<NodeId> Graph::simplify(Op op, NodeId a, NodeId b, NodeId c) {
  const std::optional<double> x = value_of(a);
  const std::optional<double> y = arity(op) > 1 ? value_of(b) : 0.0;
  if (op == Op::select) {
    if (!x) return std::nullopt;
    return std::isnan(*x) ? a : (*x != 0 ? b : c);
  }
  if (x && y) return constant(apply(op, *x, *y));
  if ((op == Op::add && x == 0) || (op == Op::multiply && x == 1)) return b;
  if ((op == Op::add || op == Op::subtract) && y == 0) return a;
  if ((op == Op::multiply || op == Op::divide || op == Op::power) && y == 1) return a;
  if (op == Op::negate && nodes_[a].op == Op::negate) return nodes_[a].operands[0];
  if (op == Op::power && y) {
    if (*y == 0.5) return make(Op::sqrt, a);
    if (*y == 2 || *y == 3) return make(Op::multiply, a, make(op, a, constant(*y - 1)));
    if (*y == 4) return make(op, make(op, a, constant(2)), constant(2));
    if (*y == -1 || *y == -2) return make(Op::divide, constant(1), make(op, a, constant(-*y)));
  }
  return std::nullopt;
}

// The entry of the table that has the node, or else the free one that it would take.
NodeId& Graph::place_of(const Node& node) {
  constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15;
  std::uint64_t hash = payload_of(node) ^ static_cast<std::uint64_t>(node.op) << 32U;
  for (const NodeId operand : node.operands) hash = std::rotl((hash + operand) * kGolden, 29);
  for (std::size_t at = hash * kGolden >> 32U;; ++at) {
    NodeId& id = known_[at & (known_.size() - 1)];
    if (id == kNoNode || (nodes_[id].op == node.op && nodes_[id].operands == node.operands &&
                          payload_of(nodes_[id]) == payload_of(node))) {
      return id;
    }
  }
}

NodeId Graph::intern(const Node& node) {
  constexpr std::size_t kFirstTableSize = 1024;
  if (2 * nodes_.size() >= known_.size()) {
    known_.assign(std::max(kFirstTableSize, 2 * known_.size()), kNoNode);
    for (NodeId id = 0; id < nodes_.size(); ++id) place_of(nodes_[id]) = id;
  }
  NodeId& id = place_of(node);
  if (id == kNoNode) {
    id = static_cast<NodeId>(nodes_.size());
    nodes_.push_back(node);
  }
  return id;
}

std::optional<double> Graph::value_of(NodeId id) const {
  return nodes_[id].op == Op::constant ? std::optional(nodes_[id].value) : std::nullopt;
}

// Operands precede their users, so walks are loops: no formula is deep enough to hurt the stack.
std::vector<NodeId> Graph::needed_by(std::span<const NodeId> roots) const {
  if (roots.empty()) return {};
  std::vector<bool> needed(*std::max_element(roots.begin(), roots.end()) + 1);
  for (const NodeId root : roots) needed[root] = true;
  std::vector<NodeId> ids;
  for (auto id = static_cast<NodeId>(needed.size()); id-- > 0;) {
    if (!needed[id]) continue;
    ids.push_back(id);
    for (int i = 0; i < arity(nodes_[id].op); ++i) needed[nodes_[id].operands[i]] = true;
  }
  std::reverse(ids.begin(), ids.end());
  return ids;
}

bool Graph::uses(NodeId root, std::uint32_t variable) const {
  const std::vector<NodeId> ids = needed_by({&root, 1});
  return std::any_of(ids.begin(), ids.end(), [&](NodeId id) {
    return nodes_[id].op == Op::variable && nodes_[id].variable == variable;
  });
}

std::vector<NodeId> Graph::substitute(std::span<const NodeId> roots,
                                      const std::map<NodeId, NodeId>& replacements) {
  std::vector<NodeId> renewed(nodes_.size());
  for (const NodeId id : needed_by(roots)) {
    const Node node = nodes_[id];
    const auto [a, b, c] = node.operands;
    if (const auto found = replacements.find(id); found != replacements.end()) {
      renewed[id] = found->second;
    } else {
      renewed[id] = arity(node.op) == 0 ? id : make(node.op, renewed[a], renewed[b], renewed[c]);
    }
  }
  std::vector<NodeId> result;
  result.reserve(roots.size());
  for (const NodeId root : roots) result.push_back(renewed[root]);
  return result;
}

}  // namespace cutatlas
