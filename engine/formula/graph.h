// All the formulas of a job as one graph, in which equal subexpressions are one node.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "engine/formula/point.h"
#include "kernels/lanes/op.h"

namespace cutatlas {

using NodeId = std::uint32_t;

// What a node's value depends on: its rank.
enum Depends : std::uint8_t {
  kOnPoint = 1,  // The outer axes or a free input.
  kOnSpeed = 2,
  kOnFeed = 4,
  kOnDecisions = kOnSpeed | kOnFeed,
};

struct Node {
  Op op = Op::constant;
  std::uint8_t depends = 0;
  std::array<NodeId, 3> operands{};  // The first `arity(op)` count. They precede this node.
  std::uint32_t variable = 0;        // For Op::variable.
  double value = 0;                  // For Op::constant.
};

// One operation in plain double precision: the reference for every vector path.
[[nodiscard]] double apply(Op op, double a, double b = 0, double c = 0);

class Graph {
 public:
  NodeId constant(double value);
  NodeId variable(std::uint32_t index);

  // Folds constants and identities such as x * 1, and turns small whole powers into products.
  NodeId make(Op op, NodeId a, NodeId b = 0, NodeId c = 0);

  [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[id]; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] std::optional<double> value_of(NodeId id) const;  // Of a constant.
  [[nodiscard]] bool on_decisions(NodeId id) const {
    return (nodes_[id].depends & kOnDecisions) != 0;
  }

  // The nodes that `roots` need, themselves included, operands first.
  [[nodiscard]] std::vector<NodeId> needed_by(std::span<const NodeId> roots) const;
  [[nodiscard]] bool uses(NodeId root, std::uint32_t variable) const;

  // `roots` again, with each key of `replacements` replaced by its value.
  std::vector<NodeId> substitute(std::span<const NodeId> roots,
                                 const std::map<NodeId, NodeId>& replacements);

 private:
  NodeId intern(const Node& node);
  NodeId& place_of(const Node& node);
  std::optional<NodeId> simplify(Op op, NodeId a, NodeId b, NodeId c);

  std::vector<Node> nodes_;
  std::vector<NodeId> known_;  // A hash table of the nodes, open-addressed and at most half full.
};

}  // namespace cutatlas
