#include "engine/surface/factoring.h"

#include <algorithm>

#include "kernels/cells/cell_block.h"

namespace cutatlas {

void Factoring::separate(std::span<const NodeId> roots) {
  const std::vector<NodeId> ids = graph_.needed_by(roots);

  // A changed last bit could turn a comparison, and with it the branch of an `if`.
  std::vector<NodeId> compared;
  for (const NodeId id : ids) {
    const Op op = graph_[id].op;
    if (op == Op::less || op == Op::less_equal || op == Op::equal) compared.push_back(id);
  }
  compared = graph_.needed_by(compared);

  terms_.resize(graph_.size());
  for (const NodeId id : ids) {
    const Node node = graph_[id];
    if ((node.depends & kOnDecisions) == kOnDecisions &&
        !std::binary_search(compared.begin(), compared.end(), id)) {
      terms_[id] = combine(node);
    }
  }
}

Terms Factoring::terms_of(NodeId id) const {
  const auto decisions = graph_[id].depends & kOnDecisions;
  if (decisions == kOnDecisions) return id < terms_.size() ? terms_[id] : Terms{};
  const NodeId one = graph_.constant(1);
  return {decisions == kOnFeed ? FactoredTerm{one, id} : FactoredTerm{id, one}};
}

Terms Factoring::combine(const Node& node) const {
  const Terms a = terms_of(node.operands[0]);
  const Terms b = arity(node.op) > 1 ? terms_of(node.operands[1]) : a;
  if (a.empty() || b.empty()) return {};
  switch (node.op) {
    case Op::negate:
      return negated(a);
    case Op::add:
      return sum(a, b);
    case Op::subtract:
      return sum(a, negated(b));
    case Op::multiply:
      return a.size() == 1 ? scaled(b, node.op, a) : scaled(a, node.op, b);
    case Op::divide:
      return scaled(a, node.op, b);
    case Op::exp:
      return exponential(a);
    case Op::abs:
    case Op::sqrt:
      if (a.size() > 1) return {};
      return {{graph_.make(node.op, a[0].of_speed), graph_.make(node.op, a[0].of_feed)}};
    case Op::power:
      if (a.size() > 1 || graph_.on_decisions(node.operands[1])) return {};
      return scaled(a, node.op, {{node.operands[1], node.operands[1]}});
    default:
      return {};
  }
}

// Terms that share a factor become one.
Terms Factoring::sum(Terms a, const Terms& b) const {
  for (const FactoredTerm& term : b) {
    const auto like = std::find_if(a.begin(), a.end(), [&](const FactoredTerm& other) {
      return other.of_speed == term.of_speed || other.of_feed == term.of_feed;
    });
    if (like == a.end()) {
      a.push_back(term);
    } else if (like->of_feed == term.of_feed) {
      like->of_speed = graph_.make(Op::add, like->of_speed, term.of_speed);
    } else {
      like->of_feed = graph_.make(Op::add, like->of_feed, term.of_feed);
    }
  }
  return a.size() <= CellSum::kMostTerms ? a : Terms{};
}

// A factor of 1 is kept where it can be, so that later terms can share it.
Terms Factoring::negated(Terms terms) const {
  for (FactoredTerm& term : terms) {
    NodeId& factor = graph_.value_of(term.of_speed) == 1 ? term.of_feed : term.of_speed;
    factor = graph_.make(Op::negate, factor);
  }
  return terms;
}

Terms Factoring::scaled(Terms terms, Op op, const Terms& by) const {
  if (by.size() > 1) return {};
  for (FactoredTerm& term : terms) {
    term = {graph_.make(op, term.of_speed, by[0].of_speed),
            graph_.make(op, term.of_feed, by[0].of_feed)};
  }
  return terms;
}

// exp(f + g) = exp(f) * exp(g).
Terms Factoring::exponential(const Terms& terms) const {
  FactoredTerm exponents{graph_.constant(0), graph_.constant(0)};
  for (const FactoredTerm& term : terms) {
    const bool on_feed = graph_.on_decisions(term.of_feed);
    if (on_feed && graph_.on_decisions(term.of_speed)) return {};
    NodeId& exponent = on_feed ? exponents.of_feed : exponents.of_speed;
    exponent =
        graph_.make(Op::add, exponent, graph_.make(Op::multiply, term.of_speed, term.of_feed));
  }
  return {{graph_.make(Op::exp, exponents.of_speed), graph_.make(Op::exp, exponents.of_feed)}};
}

}  // namespace cutatlas
