// Recognises power laws (monomials) of the decisions, such as Taylor's, however they are written.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "engine/formula/expr.h"

namespace cutatlas {

// Of n, S and, under the bell law, the tool life. Each is free of the decisions.
using Exponents = std::array<Expr, 3>;

struct Monomial {
  Expr factor;
  Exponents powers;
};

// A sum of monomials with different exponents, plus multiples of ln n, ln S and ln life.
struct PowerForm {
  std::vector<Monomial> terms;
  Exponents logs;

  [[nodiscard]] bool has_logs() const;
  [[nodiscard]] const Monomial* only_term() const;
};

// The monomial `powers` is at most `bound` where `side` > 0, and at least `bound` where it is < 0.
// Where `side` is 0 it says nothing.
struct PowerBound {
  Exponents powers;
  Expr bound, side;
};

class PowerForms {
 public:
  // `life` is a node to take as a third base and not look into.
  PowerForms(Graph& graph, std::span<const NodeId> roots, std::optional<NodeId> life);

  // For the roots and the nodes that they need.
  [[nodiscard]] std::optional<PowerForm> of(NodeId id) const;
  [[nodiscard]] std::optional<PowerBound> inequality(NodeId lesser, NodeId greater) const;

 private:
  [[nodiscard]] std::optional<PowerForm> combine(const Node& node) const;
  [[nodiscard]] PowerForm base(std::size_t index) const;

  Expr zero_;
  std::map<NodeId, PowerForm> forms_;  // Of the nodes that depend on the decisions.
};

}  // namespace cutatlas
