// Builds nodes of a graph with ordinary operators.
#pragma once

#include "engine/formula/graph.h"

namespace cutatlas {

struct Expr {
  Graph* graph = nullptr;
  NodeId id = 0;

  [[nodiscard]] Expr with(NodeId other) const { return {graph, other}; }
  [[nodiscard]] Expr number(double value) const { return with(graph->constant(value)); }
  [[nodiscard]] bool is(double value) const { return graph->value_of(id) == value; }

  [[nodiscard]] Expr apply(Op op) const { return with(graph->make(op, id)); }
  [[nodiscard]] Expr apply(Op op, Expr b) const { return with(graph->make(op, id, b.id)); }
  [[nodiscard]] Expr apply(Op op, double b) const { return apply(op, number(b)); }
  [[nodiscard]] Expr choose(Expr yes, Expr no) const {
    return with(graph->make(Op::select, id, yes.id, no.id));
  }
};

inline Expr operator-(Expr a) { return a.apply(Op::negate); }
inline Expr operator+(Expr a, Expr b) { return a.apply(Op::add, b); }
inline Expr operator-(Expr a, Expr b) { return a.apply(Op::subtract, b); }
inline Expr operator*(Expr a, Expr b) { return a.apply(Op::multiply, b); }
inline Expr operator/(Expr a, Expr b) { return a.apply(Op::divide, b); }
inline Expr operator<(Expr a, Expr b) { return a.apply(Op::less, b); }
inline Expr operator<=(Expr a, Expr b) { return a.apply(Op::less_equal, b); }

inline Expr operator+(Expr a, double b) { return a + a.number(b); }
inline Expr operator-(Expr a, double b) { return a - a.number(b); }
inline Expr operator*(Expr a, double b) { return a * a.number(b); }
inline Expr operator/(Expr a, double b) { return a / a.number(b); }
inline Expr operator<(Expr a, double b) { return a < a.number(b); }
inline Expr operator<=(Expr a, double b) { return a <= a.number(b); }
inline Expr operator-(double a, Expr b) { return b.number(a) - b; }
inline Expr operator/(double a, Expr b) { return b.number(a) / b; }
inline Expr operator<(double a, Expr b) { return b.number(a) < b; }
inline Expr operator<=(double a, Expr b) { return b.number(a) <= b; }

// a * b, but 0 where either is the constant 0: an absent term, whatever the other factor is.
inline Expr times(Expr a, Expr b) { return a.is(0) || b.is(0) ? a.number(0) : a * b; }

}  // namespace cutatlas
