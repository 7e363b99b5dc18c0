#include "engine/surface/cell_plan.h"

#include <limits>
#include <utility>

#include "engine/formula/expr.h"
#include "engine/surface/factoring.h"

namespace cutatlas {
namespace {

// A little under the solver's, so that rounding never lets in a cell that the solver would refuse.
constexpr double kCellTolerance = 0.999 * kFeasibilityTolerance;

// Life is dead wherever one factor is smaller. Making it 0 keeps slow subnormals out of the cells.
constexpr double kSmallestFactor = 1e-150;

std::optional<Objective> criterion_named(std::string_view name) {
  for (const Objective objective : {Objective::cost, Objective::part_time, Objective::energy}) {
    if (name == name_of(objective)) return objective;
  }
  return std::nullopt;
}

class CellPlanner {
 public:
  CellPlanner(const Model& model, Arithmetic arithmetic)
      : model_(model), plan_{.graph = model.graph()}, factoring_(plan_.graph) {
    if (arithmetic == Arithmetic::as_written) return;
    std::vector<NodeId> roots;
    for (const Quantity& quantity : model.quantities()) roots.push_back(quantity.node);
    for (const Limit& limit : model.limits()) roots.push_back(limit.excess);
    factoring_.separate(roots);
  }

  CellPlan plan() && {
    const std::vector<Output::Surface>& surfaces = model_.job().output.surfaces;
    for (std::size_t array = 0; array < surfaces.size(); ++array) {
      if (surfaces[array].name == "violations") {
        plan_.mask = plan_mask(array);
      } else {
        plan_.surfaces.push_back(plan_surface(array, model_.quantity(surfaces[array].name)));
      }
    }
    plan_.cells.cut(plan_.graph, [&](NodeId id) { return !factoring_.terms_of(id).empty(); });
    for (const NodeId id : plan_.cells.inputs()) {
      plan_.cell_inputs.push_back(columns(checked_terms(id)));
    }
    cut_line(plan_.speeds, largest_of_speed_);
    cut_line(plan_.feeds, largest_of_feed_);
    plan_.points.cut(plan_.graph, [&](NodeId id) { return plan_.graph[id].op == Op::variable; });
    return std::move(plan_);
  }

 private:
  Expr node(NodeId id) { return {&plan_.graph, id}; }
  [[nodiscard]] unsigned decisions(NodeId id) const {
    return plan_.graph[id].depends & kOnDecisions;
  }

  // The terms of a node, whose factors from now on count towards the largest.
  Terms checked_terms(NodeId id) {
    Terms terms = factoring_.terms_of(id);
    if (decisions(id) != kOnDecisions) return terms;
    for (const FactoredTerm& term : terms) {
      largest_of_speed_ = largest_of_speed_.apply(Op::max, node(term.of_speed).apply(Op::abs));
      largest_of_feed_ = largest_of_feed_.apply(Op::max, node(term.of_feed).apply(Op::abs));
    }
    return terms;
  }

  FactorColumns columns(const Terms& terms) {
    FactorColumns factors;
    for (const FactoredTerm& term : terms) {
      factors.emplace_back(plan_.speeds.stage.want(term.of_speed),
                           plan_.feeds.stage.want(term.of_feed));
    }
    return factors;
  }

  // The life as one product, if it is one.
  Terms life_term() {
    if (factoring_.terms_of(life_).size() != 1) return {};
    const auto flushed = [&](NodeId id) {
      const Expr factor = node(id);
      return (factor.apply(Op::abs) < kSmallestFactor).choose(factor.number(0), factor).id;
    };
    const FactoredTerm term = checked_terms(life_).front();
    return {{flushed(term.of_speed), flushed(term.of_feed)}};
  }

  // The first term overflows only in dead cells, so it needs no check.
  Terms criterion_terms(Objective objective, FactoredTerm life) {
    const Criterion parts = model_.criterion(objective);
    const Expr speed = node(plan_.graph.variable(kSpindleSpeed));
    const Expr feed = node(plan_.graph.variable(kFeed));
    Terms terms{{(node(parts.per_time) / speed).id, (1 / feed).id}};
    if (const Expr wear = node(parts.per_wear); !wear.is(0)) {
      terms.push_back({(wear / node(life.of_speed)).id, (1 / node(life.of_feed)).id});
    }
    if (!node(parts.fixed).is(0)) terms.push_back({parts.fixed, plan_.graph.constant(1)});
    return terms;
  }

  SurfacePlan plan_surface(std::size_t array, const Quantity& quantity) {
    SurfacePlan surface{.array = array};
    const std::optional<Objective> criterion = criterion_named(quantity.name);
    if (criterion) surface.when_dead = std::numeric_limits<double>::infinity();
    if (quantity.name == "tool_life" || quantity.name == "tool_life_time") surface.when_dead = 0;

    Terms terms;
    const bool separates = !criterion || decisions(model_.criterion(*criterion).per_time) == 0;
    if (!surface.when_dead) {
      terms = checked_terms(quantity.node);
    } else if (const Terms life = life_term(); separates && !life.empty()) {
      surface.life.factors = columns(life);
      terms = criterion                ? criterion_terms(*criterion, life.front())
              : quantity.node == life_ ? life
                                       : checked_terms(quantity.node);
    }
    surface.value.factors = columns(terms);
    if (terms.empty()) {
      surface.value.output = plan_.cells.want(quantity.node);
      if (surface.when_dead) surface.life = {.output = plan_.cells.want(life_)};
    }
    return surface;
  }

  // A side that separates, against a bound that is free of the decisions: one comparison a cell.
  // A bound of 0 gives no scale for the tolerance; the limit's own `excess` has one.
  std::optional<SumLimit> plan_sum_limit(const Limit& limit, LimitMask bit, double tolerance) {
    const bool is_ceiling = decisions(limit.greater) == 0;
    Expr bound = node(is_ceiling ? limit.greater : limit.lesser);
    if (decisions(bound.id) != 0 || bound.is(0)) return std::nullopt;
    const NodeId side = is_ceiling ? limit.lesser : limit.greater;
    Terms terms = bit == model_.backstop() ? life_term() : checked_terms(side);
    if (terms.empty()) return std::nullopt;
    if (!is_ceiling) {
      bound = -bound;
      for (FactoredTerm& term : terms) term.of_speed = (-node(term.of_speed)).id;
    }
    bound = bound + bound.apply(Op::abs) * tolerance;
    return SumLimit{bit, columns(terms), plan_.speeds.stage.want(bound.id)};
  }

  MaskPlan plan_mask(std::size_t array) {
    MaskPlan mask{.array = array};
    LimitMask bit = 1;
    for (const Limit& limit : model_.limits()) {
      // The backstop is broken in the dead cells and no others: a feasible cell has a finite cost.
      const double tolerance =
          bit == model_.backstop() ? 1 - kLeastLiveLife / kLeastLife : kCellTolerance;
      if (decisions(limit.excess) == kOnFeed) {
        mask.of_feed.push_back({bit, plan_.feeds.stage.want(limit.excess), tolerance});
      } else if (decisions(limit.excess) != kOnDecisions) {
        mask.of_speed.push_back({bit, plan_.speeds.stage.want(limit.excess), tolerance});
      } else if (std::optional<SumLimit> sum = plan_sum_limit(limit, bit, tolerance)) {
        mask.sums.push_back(std::move(*sum));
      } else {
        mask.of_cell.push_back({bit, plan_.cells.want(limit.excess), tolerance});
      }
      bit <<= 1U;
    }
    return mask;
  }

  void cut_line(LinePlan& line, Expr largest_factor) {
    line.largest_factor = line.stage.want(largest_factor.id);
    line.stage.cut(plan_.graph, [&](NodeId id) {
      return decisions(id) == 0 || plan_.graph[id].op == Op::variable;
    });
    for (const NodeId id : line.stage.inputs()) {
      line.from_point.emplace_back();
      if (decisions(id) == 0) line.from_point.back() = plan_.points.want(id);
    }
  }

  const Model& model_;
  CellPlan plan_;
  Factoring factoring_;
  NodeId life_ = model_.quantity("tool_life").node;
  Expr largest_of_speed_ = node(plan_.graph.constant(0));
  Expr largest_of_feed_ = largest_of_speed_;
};

}  // namespace

CellPlan plan_cells(const Model& model, Arithmetic arithmetic) {
  return CellPlanner(model, arithmetic).plan();
}

}  // namespace cutatlas
