#include "engine/optimum/problem/analysis.h"

#include <limits>

#include "engine/optimum/problem/power_form.h"
#include "engine/optimum/problem/signs.h"

namespace cutatlas {
namespace {

constexpr double kNoBound = std::numeric_limits<double>::infinity();

// The bounds that x^power <= or >= bound puts on x. Only a floor is kept of a bound on life: a fast
// path may leave any constraint out, since its answer is checked against all of them.
void add_bounds(Structure& structure, std::size_t constraint, const PowerBound& law, Expr power,
                Structure::Side low, std::optional<Structure::Side> high) {
  const Expr value = law.bound.apply(Op::power, 1 / power);
  const Expr side = law.side * power;
  const Expr floor = (side < 0).choose(value, value.number(0));
  const Expr ceiling = (0 < side).choose(value, value.number(kNoBound));
  if (!floor.is(0)) structure.bounds.push_back({constraint, low, floor.id});
  if (high && !ceiling.is(kNoBound)) structure.bounds.push_back({constraint, *high, ceiling.id});
}

// False if it is not a half-plane.
bool add_constraint(Structure& structure, std::size_t constraint, PowerBound law, double margin) {
  const Expr sign = (0 < law.side) - (law.side < 0);
  law.bound = law.bound * (1 - times(sign, sign.number(margin)));
  const auto [speed, feed, life] = law.powers;
  if (!life.is(0)) {
    if (speed.is(0) && feed.is(0)) {
      add_bounds(structure, constraint, law, life, Structure::kLifeLow, std::nullopt);
    } else if ((speed + life).is(0) && (feed + life).is(0)) {
      add_bounds(structure, constraint, law, life, Structure::kMinutesLow, std::nullopt);
    }
    return false;
  }
  if (feed.is(0)) {
    add_bounds(structure, constraint, law, speed, Structure::kSpeedLow, Structure::kSpeedHigh);
  } else if (speed.is(0)) {
    add_bounds(structure, constraint, law, feed, Structure::kFeedLow, Structure::kFeedHigh);
  } else {
    const Expr c =
        sign.apply(Op::equal, 0).choose(sign.number(kNoBound), sign * law.bound.apply(Op::ln));
    structure.rows.push_back({constraint, (sign * speed).id, (sign * feed).id, c.id});
  }
  return true;
}

// A power law under a spindle's curve is also under its peak, which is a half-plane.
void add_curve(Structure& structure, std::size_t constraint, const PowerForms& forms, Expr lesser,
               NodeId peak) {
  const std::optional<PowerForm> form = forms.of(lesser.id);
  const Monomial* term = form ? form->only_term() : nullptr;
  const std::optional<PowerBound> law = forms.inequality(lesser.id, peak);
  if (term == nullptr || !law || !add_constraint(structure, constraint, *law, 0)) return;
  structure.curves.push_back({constraint, term->powers[0].id, term->powers[1].id,
                              (lesser.with(peak) / term->factor).apply(Op::ln).id});
}

Structure find_structure(Graph& graph, const Piece& piece, const Model& model) {
  const bool is_bell = model.bell().has_value();
  Signs signs(model.job().grid);
  const PowerForms forms(graph, nodes_of(piece),
                         is_bell ? std::optional(piece.life) : std::nullopt);
  Structure structure;
  for (std::size_t i = 0; i < piece.constraints.size(); ++i) {
    const Constraint& constraint = piece.constraints[i];
    std::optional<PowerBound> law = forms.inequality(constraint.lesser, constraint.greater);
    if (law) law->side = signs.sign_or_self(law->side);  // Then all points share its direction.
    const bool flat = law && add_constraint(structure, i, *law, constraint.margin);
    if (!flat && constraint.peak) {
      add_curve(structure, i, forms, {&graph, constraint.lesser}, *constraint.peak);
    }
    if (!flat && constraint.kind == Constraint::Kind::limit) structure.curved |= constraint.owners;
  }
  const std::optional<PowerForm> life = is_bell ? std::nullopt : forms.of(piece.life);
  if (const Monomial* term = life ? life->only_term() : nullptr) {
    structure.power_life = {term->factor.id, term->powers[0].id, term->powers[1].id};
  }
  return structure;
}

NodeId at_open_border(Graph& graph, const Piece& piece) {
  Expr count{&graph, graph.constant(0)};
  for (const Constraint& border : piece.constraints) {
    if (border.margin != kOpenMargin) continue;
    const Expr greater = count.with(border.greater);
    const Expr room = greater - count.with(border.lesser);
    count = count + (room <= greater.apply(Op::abs) * (100 * kOpenMargin));
  }
  return count.id;
}

}  // namespace

Analysis::Analysis(const Model& source, Objective goal, bool use_structure)
    : model(source),
      objective(goal),
      weights(source.criterion(goal)),
      graph(source.graph()),
      structured(use_structure && !source.graph().on_decisions(weights.per_time)) {
  const auto criterion_for = [&](NodeId life) {
    const auto over = [&](NodeId weight, NodeId divisor) {
      const Expr numerator{&graph, weight};
      return numerator.is(0) ? numerator : numerator / numerator.with(divisor);
    };
    return (over(weights.per_wear, life) + over(weights.per_time, model.quantity("feed_rate").node))
        .id;
  };
  criterion = criterion_for(model.quantity("tool_life").node);

  const std::vector<Piece> parts =
      use_structure ? split_into_pieces(model, graph) : std::vector{whole_piece(model)};
  for (const Piece& piece : parts) {
    pieces.push_back({piece, {}, criterion_for(piece.life), at_open_border(graph, piece)});
    if (use_structure) pieces.back().structure = find_structure(graph, piece, model);
  }
  if (graph.on_decisions(weights.per_wear) || graph.on_decisions(weights.per_time)) {
    weights.per_wear = weights.per_time = graph.constant(1);
    structured = false;
  }
}

}  // namespace cutatlas
