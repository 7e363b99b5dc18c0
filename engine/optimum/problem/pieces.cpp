#include "engine/optimum/problem/pieces.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>
#include <optional>

#include "engine/formula/expr.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostPieces = 64;
constexpr std::size_t kMostNodes = 200'000;

// A law may jump at a border, so an optimum there must stay on its own side: by enough to outlast
// rounding, and on the open side of a comparison by enough to outlast printing.
constexpr double kClosedMargin = 1e-12;
constexpr double kOpenMargin = 1e-7;

// The outermost, so that whole branches drop out with all the switches in them.
std::optional<NodeId> find_switch(const Graph& graph, Piece piece) {
  for (Constraint& constraint : piece.constraints) {
    constraint.greater = constraint.peak.value_or(constraint.greater);
  }
  const std::vector<NodeId> ids = graph.needed_by(nodes_of(piece));
  const auto found = std::find_if(ids.rbegin(), ids.rend(), [&](NodeId id) {
    const Node& node = graph[id];
    if (node.op == Op::select) return graph.on_decisions(node.operands[0]);
    return graph.on_decisions(id) &&
           (node.op == Op::min || node.op == Op::max || node.op == Op::abs);
  });
  if (found == ids.rend()) return std::nullopt;
  if (graph[*found].op != Op::select) return *found;
  const NodeId condition = graph[*found].operands[0];
  const NodeId inner = graph[condition].operands[0];
  return graph[inner].op == Op::equal ? inner : condition;  // a != b is (a == b) == 0.
}

Piece replaced(Graph& graph, Piece piece, NodeId from, NodeId to) {
  const std::vector<NodeId> nodes = graph.substitute(nodes_of(piece), {{from, to}});
  auto next = nodes.begin();
  for (Constraint& constraint : piece.constraints) {
    constraint.lesser = *next++;
    constraint.greater = *next++;
  }
  piece.life = *next++;
  piece.log_life = *next;
  return piece;
}

std::array<Piece, 2> split_at(Graph& graph, const Piece& piece, NodeId at) {
  const Node node = graph[at];
  const NodeId a = node.operands[0];
  const NodeId b = node.op == Op::abs ? graph.constant(0) : node.operands[1];
  const auto branch = [&](NodeId value, NodeId lesser, NodeId greater, double margin) {
    Piece part = replaced(graph, piece, at, value);
    part.constraints.push_back({Constraint::Kind::border, lesser, greater, 0, margin});
    return part;
  };
  if (node.op == Op::min) return {branch(a, a, b, 0), branch(b, b, a, 0)};
  if (node.op == Op::max) return {branch(b, a, b, 0), branch(a, b, a, 0)};
  if (node.op == Op::abs) return {branch(graph.make(Op::negate, a), a, b, 0), branch(a, b, a, 0)};

  const NodeId yes = graph.constant(1);
  const NodeId no = graph.constant(0);
  if (node.op == Op::equal) {
    Piece on_the_line = branch(yes, a, b, 0);
    on_the_line.constraints.push_back({Constraint::Kind::border, b, a, 0, 0});
    return {on_the_line, replaced(graph, piece, at, no)};
  }
  const auto bounds = [&](NodeId x, NodeId y) {
    return graph[x].op == Op::variable && !graph.on_decisions(y);
  };
  const double closed =
      bounds(a, b) || bounds(b, a) ? 0 : kClosedMargin;  // S <= 0.2 is met exactly.
  const bool strict = node.op == Op::less;
  return {branch(yes, a, b, strict ? kOpenMargin : closed),
          branch(no, b, a, strict ? closed : kOpenMargin)};
}

// Nodes that are positive wherever they are defined, whatever the decisions.
std::vector<bool> never_negative(const Graph& graph, const std::vector<NodeId>& ids) {
  std::vector<bool> safe(graph.size());
  for (const NodeId id : ids) {
    const Node& node = graph[id];
    const auto [a, b, c] = node.operands;
    const auto keeps_sign = [&](NodeId operand) {
      return safe[operand] || !graph.on_decisions(operand);
    };
    if (node.op == Op::multiply || node.op == Op::divide) {
      safe[id] = a == b || (keeps_sign(a) && keeps_sign(b));  // A wrong sign is wrong everywhere.
    } else if (node.op == Op::add || node.op == Op::power) {
      safe[id] = safe[a] && (node.op == Op::power || safe[b]);
    } else {
      safe[id] = node.op == Op::constant ? node.value >= 0
                 : node.op == Op::variable
                     ? node.variable < kFirstDeclared || graph.on_decisions(id)
                     : node.op == Op::exp || node.op == Op::sqrt || node.op == Op::abs;
    }
  }
  return safe;
}

// A limit that cannot be evaluated is broken, so the end of its domain can hold the optimum.
void add_domains(Graph& graph, Piece& piece) {
  const std::vector<bool> safe = never_negative(graph, graph.needed_by(nodes_of(piece)));
  std::map<std::pair<NodeId, NodeId>, LimitMask> domains;
  const auto gather = [&](std::array<NodeId, 2> roots, LimitMask owners) {
    for (const NodeId id : graph.needed_by(roots)) {
      const Node node = graph[id];
      const NodeId argument = node.operands[0];
      if (arity(node.op) == 0 || !graph.on_decisions(argument)) continue;
      const double exponent = graph.value_of(node.operands[1]).value_or(0.5);
      if (node.op == Op::asind || node.op == Op::acosd) {
        domains[{graph.constant(-1), argument}] |= owners;
        domains[{argument, graph.constant(1)}] |= owners;
      } else if (!safe[argument] && (node.op == Op::sqrt || node.op == Op::ln ||
                                     (node.op == Op::power && exponent != std::round(exponent) &&
                                      graph.value_of(node.operands[1])))) {
        domains[{graph.constant(0), argument}] |= owners;
      }
    }
  };
  for (const Constraint& limit : piece.constraints) {
    if (limit.kind == Constraint::Kind::limit) gather({limit.lesser, limit.greater}, limit.owners);
  }
  for (const auto& [sides, owners] : domains) {
    piece.constraints.push_back(
        {Constraint::Kind::domain, sides.first, sides.second, owners, kClosedMargin});
  }
}

}  // namespace

std::vector<NodeId> nodes_of(const Piece& piece) {
  std::vector<NodeId> nodes;
  for (const Constraint& constraint : piece.constraints) {
    nodes.insert(nodes.end(), {constraint.lesser, constraint.greater});
  }
  nodes.insert(nodes.end(), {piece.life, piece.log_life});
  return nodes;
}

std::vector<Piece> split_into_pieces(const Model& model, Graph& graph) {
  Piece whole{model.quantity("tool_life").node, model.log_life(), {}};
  for (const Limit& limit : model.limits()) {
    whole.constraints.push_back({Constraint::Kind::limit, limit.lesser, limit.greater,
                                 LimitMask{1} << whole.constraints.size()});
    if (!limit.curve.empty()) whole.constraints.back().peak = limit.peak;
  }
  std::vector<Piece> pieces;
  for (std::deque<Piece> waiting{whole}; !waiting.empty(); waiting.pop_front()) {
    Piece& piece = waiting.front();
    const std::optional<NodeId> at = find_switch(graph, piece);
    if (at && pieces.size() + waiting.size() < kMostPieces && graph.size() < kMostNodes) {
      for (Piece& part : split_at(graph, piece, *at)) waiting.push_back(std::move(part));
      continue;
    }
    const std::vector<NodeId> ids = graph.needed_by(nodes_of(piece));
    piece.smooth = !at && std::none_of(ids.begin(), ids.end(), [&](NodeId id) {
      return graph[id].op == Op::floor && graph.on_decisions(id);
    });
    if (piece.smooth) add_domains(graph, piece);  // Otherwise a root may be in a branch not taken.
    pieces.push_back(std::move(piece));
  }
  return pieces;
}

}  // namespace cutatlas
