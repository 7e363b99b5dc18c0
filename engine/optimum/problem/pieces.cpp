#include "engine/optimum/problem/pieces.h"

#include <algorithm>
#include <deque>
#include <optional>

namespace cutatlas {
namespace {

constexpr std::size_t kMostPieces = 64;
constexpr std::size_t kMostSwitches = 10;

// Inner ones come first.
std::vector<NodeId> switches_of(const Graph& graph, Piece piece) {
  for (Constraint& constraint : piece.constraints) {
    constraint.greater = constraint.peak.value_or(constraint.greater);
  }
  std::vector<NodeId> ids = graph.needed_by(nodes_of(piece));
  std::erase_if(ids, [&](NodeId id) {
    const Node& node = graph[id];
    if (node.op == Op::select) return !graph.on_decisions(node.operands[0]);
    return !graph.on_decisions(id) ||
           (node.op != Op::min && node.op != Op::max && node.op != Op::abs);
  });
  return ids;
}

// The outermost, so that whole branches drop out with all the switches in them.
std::optional<NodeId> find_switch(const Graph& graph, const Piece& piece) {
  const std::vector<NodeId> ids = switches_of(graph, piece);
  const auto found = ids.rbegin();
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
  piece.life = *next;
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

}  // namespace

std::vector<NodeId> nodes_of(const Piece& piece) {
  std::vector<NodeId> nodes;
  for (const Constraint& constraint : piece.constraints) {
    nodes.insert(nodes.end(), {constraint.lesser, constraint.greater});
  }
  nodes.push_back(piece.life);
  return nodes;
}

Piece whole_piece(const Model& model) {
  Piece whole{model.quantity("tool_life").node, {}};
  for (const Limit& limit : model.limits()) {
    whole.constraints.push_back({Constraint::Kind::limit, limit.lesser, limit.greater,
                                 LimitMask{1} << whole.constraints.size()});
    if (!limit.curve.empty()) whole.constraints.back().peak = limit.peak;
  }
  return whole;
}

std::vector<Piece> split_into_pieces(const Model& model, Graph& graph) {
  const Piece whole = whole_piece(model);
  if (switches_of(graph, whole).size() > kMostSwitches) return {whole};
  std::vector<Piece> pieces;
  for (std::deque<Piece> waiting{whole}; !waiting.empty(); waiting.pop_front()) {
    if (pieces.size() + waiting.size() > kMostPieces) return {whole};
    if (const std::optional<NodeId> at = find_switch(graph, waiting.front())) {
      for (Piece& part : split_at(graph, waiting.front(), *at)) waiting.push_back(std::move(part));
    } else {
      pieces.push_back(std::move(waiting.front()));
    }
  }
  return pieces;
}

}  // namespace cutatlas
