// Rewrites formulas of both decisions as short sums of f(speed) * g(feed).
#pragma once

#include <span>
#include <vector>

#include "engine/formula/graph.h"

namespace cutatlas {

// Either factor may also depend on the point, or on nothing.
struct FactoredTerm {
  NodeId of_speed = 0;
  NodeId of_feed = 0;
};

// At most `CellSum::kMostTerms`; none where a formula does not separate.
using Terms = std::vector<FactoredTerm>;

// The rewriting is exact in algebra, but a factor can overflow, or be the root of a negative
// number, where the formula itself is sound. So the caller checks the factors' values.
class Factoring {
 public:
  explicit Factoring(Graph& graph) : graph_(graph) {}

  // Adds the factors of `roots`, and of the nodes under them, to the graph.
  void separate(std::span<const NodeId> roots);

  // A node of one decision or none is always one term.
  [[nodiscard]] Terms terms_of(NodeId id) const;

 private:
  [[nodiscard]] Terms combine(const Node& node) const;
  [[nodiscard]] Terms sum(Terms a, const Terms& b) const;
  [[nodiscard]] Terms negated(Terms terms) const;
  [[nodiscard]] Terms scaled(Terms terms, Op op, const Terms& by) const;
  [[nodiscard]] Terms exponential(const Terms& terms) const;

  Graph& graph_;
  std::vector<Terms> terms_;  // By node.
};

}  // namespace cutatlas
