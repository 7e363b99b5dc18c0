#include "engine/optimum/problem/power_form.h"

#include <algorithm>
#include <cmath>

namespace cutatlas {
namespace {

constexpr std::size_t kMostTerms = 6;

// 0.1 + 0.2 - 0.3 is an exponent of 0.
Expr exponent_sum(Expr a, Expr b) {
  const Expr sum = a + b;
  const std::optional<double> value = sum.graph->value_of(sum.id);
  return value && std::abs(*value) < 1e-14 ? sum.number(0) : sum;
}

Exponents plus(const Exponents& a, const Exponents& b) {
  return {exponent_sum(a[0], b[0]), exponent_sum(a[1], b[1]), exponent_sum(a[2], b[2])};
}

Exponents scaled(const Exponents& a, Expr by) {
  return {times(a[0], by), times(a[1], by), times(a[2], by)};
}

Exponents minus(const Exponents& a, const Exponents& b) {
  Exponents difference = plus(a, scaled(b, b[0].number(-1)));
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (a[i].id == b[i].id) difference[i] = a[i].number(0);
  }
  return difference;
}

bool all_zero(const Exponents& a) { return a[0].is(0) && a[1].is(0) && a[2].is(0); }

Exponents no_powers(Expr any) { return {any.number(0), any.number(0), any.number(0)}; }

PowerForm form_of(const Monomial& term) { return {{term}, no_powers(term.factor)}; }

void add_term(PowerForm& form, const Monomial& term) {
  for (Monomial& other : form.terms) {
    if (!all_zero(minus(other.powers, term.powers))) continue;
    other.factor = other.factor + term.factor;
    std::erase_if(form.terms, [](const Monomial& kept) { return kept.factor.is(0); });
    return;
  }
  if (!term.factor.is(0)) form.terms.push_back(term);
}

PowerForm sum_of(PowerForm a, const PowerForm& b, double sign) {
  for (const Monomial& term : b.terms) add_term(a, {term.factor * sign, term.powers});
  a.logs = plus(a.logs, scaled(b.logs, b.logs[0].number(sign)));
  return a;
}

// The part that is free of the decisions, if there is nothing else but logarithms.
std::optional<Expr> constant_part(const PowerForm& form) {
  if (form.terms.empty()) return form.logs[0].number(0);
  if (form.terms.size() > 1 || !all_zero(form.terms[0].powers)) return std::nullopt;
  return form.terms[0].factor;
}

std::optional<Expr> plain_value(const PowerForm& form) {
  return form.has_logs() ? std::nullopt : constant_part(form);
}

std::optional<PowerForm> product_of(const PowerForm& a, const PowerForm& b) {
  PowerForm product{{}, no_powers(a.logs[0])};
  if (a.has_logs() || b.has_logs()) {
    const std::optional<Expr> by = plain_value(a.has_logs() ? b : a);
    if (!by) return std::nullopt;
    product.logs = scaled(a.has_logs() ? a.logs : b.logs, *by);
  }
  for (const Monomial& p : a.terms) {
    for (const Monomial& q : b.terms)
      add_term(product, {p.factor * q.factor, plus(p.powers, q.powers)});
  }
  return product;
}

std::optional<PowerForm> raised(const PowerForm& form, Expr exponent) {
  const Monomial* term = form.only_term();
  if (term == nullptr) return std::nullopt;
  return form_of({term->factor.apply(Op::power, exponent), scaled(term->powers, exponent)});
}

// base^form, given ln(base).
std::optional<PowerForm> exponential(const PowerForm& form, Expr log_base) {
  const std::optional<Expr> constant = constant_part(form);
  if (!constant) return std::nullopt;
  return form_of({(*constant * log_base).apply(Op::exp), scaled(form.logs, log_base)});
}

}  // namespace

bool PowerForm::has_logs() const { return !all_zero(logs); }

const Monomial* PowerForm::only_term() const {
  return terms.size() == 1 && !has_logs() ? terms.data() : nullptr;
}

PowerForms::PowerForms(Graph& graph, std::span<const NodeId> roots, std::optional<NodeId> life)
    : zero_{&graph, graph.constant(0)} {
  for (const NodeId id : graph.needed_by(roots)) {
    if (!graph.on_decisions(id)) continue;
    const std::optional<PowerForm> form = id == life ? base(2) : combine(Node(graph[id]));
    if (form && form->terms.size() <= kMostTerms) forms_.emplace(id, *form);
  }
}

PowerForm PowerForms::base(std::size_t index) const {
  Monomial term{zero_.number(1), no_powers(zero_)};
  term.powers.at(index) = zero_.number(1);
  return form_of(term);
}

std::optional<PowerForm> PowerForms::of(NodeId id) const {
  if (!zero_.graph->on_decisions(id)) {
    PowerForm form{{}, no_powers(zero_)};
    add_term(form, {zero_.with(id), no_powers(zero_)});
    return form;
  }
  const auto found = forms_.find(id);
  return found == forms_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<PowerForm> PowerForms::combine(const Node& node) const {
  if (node.op == Op::variable) return base(node.variable == kSpindleSpeed ? 0 : 1);
  const bool selects = node.op == Op::select;
  const std::optional<PowerForm> a = of(node.operands[selects ? 1 : 0]);
  const std::optional<PowerForm> b = arity(node.op) == 1 ? a : of(node.operands[selects ? 2 : 1]);
  if (!a || !b) return std::nullopt;
  const Monomial* p = a->only_term();
  const Monomial* q = b->only_term();

  switch (node.op) {
    case Op::add:
    case Op::subtract:
      return sum_of(*a, *b, node.op == Op::add ? 1 : -1);
    case Op::negate:
      return sum_of({{}, no_powers(zero_)}, *a, -1);
    case Op::multiply:
      return product_of(*a, *b);
    case Op::divide: {
      const std::optional<PowerForm> inverse = raised(*b, zero_.number(-1));
      return inverse ? product_of(*a, *inverse) : std::nullopt;
    }
    case Op::sqrt:
      return raised(*a, zero_.number(0.5));
    case Op::power:
      if (const std::optional<Expr> exponent = plain_value(*b)) return raised(*a, *exponent);
      if (const std::optional<Expr> root = plain_value(*a))
        return exponential(*b, root->apply(Op::ln));
      return std::nullopt;
    case Op::exp:
      return exponential(*a, zero_.number(1));
    case Op::ln: {
      if (p == nullptr) return std::nullopt;
      PowerForm form{{}, p->powers};
      add_term(form, {p->factor.apply(Op::ln), no_powers(zero_)});
      return form;
    }
    case Op::select: {  // A choice by diameter or material between two power laws is one.
      const Expr condition = zero_.with(node.operands[0]);
      if (p == nullptr || q == nullptr || zero_.graph->on_decisions(condition.id))
        return std::nullopt;
      const auto either = [&](Expr x, Expr y) { return x.id == y.id ? x : condition.choose(x, y); };
      return form_of({either(p->factor, q->factor),
                      {either(p->powers[0], q->powers[0]), either(p->powers[1], q->powers[1]),
                       either(p->powers[2], q->powers[2])}});
    }
    default:
      return std::nullopt;
  }
}

std::optional<PowerBound> PowerForms::inequality(NodeId lesser, NodeId greater) const {
  const std::optional<PowerForm> a = of(lesser);
  const std::optional<PowerForm> b = of(greater);
  if (!a || !b) return std::nullopt;
  PowerForm excess = sum_of(*a, *b, -1);
  if (excess.has_logs()) {
    const std::optional<Expr> constant = constant_part(excess);
    if (!constant) return std::nullopt;
    const Exponents& logs = excess.logs;
    const Expr scale =
        1 / (logs[0].apply(Op::abs) + logs[1].apply(Op::abs) + logs[2].apply(Op::abs));
    return PowerBound{scaled(logs, scale), (-*constant * scale).apply(Op::exp), zero_.number(1)};
  }
  if (excess.terms.size() > 2) return std::nullopt;
  if (excess.terms.size() < 2) {  // Its sign alone decides: n <= 0 never holds, n >= 0 always.
    return PowerBound{base(0).terms[0].powers, zero_,
                      excess.terms.empty() ? zero_ : excess.terms[0].factor};
  }
  // With the constant term second, "n <= 2500" gives 2500 exactly.
  if (all_zero(excess.terms[0].powers)) std::swap(excess.terms[0], excess.terms[1]);
  const Monomial& first = excess.terms[0];
  const Monomial& second = excess.terms[1];
  return PowerBound{minus(first.powers, second.powers),
                    (-second.factor / first.factor).apply(Op::max, 0), first.factor};
}

}  // namespace cutatlas
