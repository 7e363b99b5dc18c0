#include "engine/optimum/explain/shadow_prices.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/optimum/explain/multipliers.h"
#include "engine/optimum/global/general_search.h"

namespace cutatlas {
namespace {

enum PricedFigure : std::size_t { kCriterionFigure, kFixedFigure, kFirstSizeFigure };

constexpr int kMostMeetingSeams = 8;
constexpr double kOnBorder = 3 * kOpenMargin;

std::vector<NodeId> priced_nodes(const Analysis& analysis) {
  std::vector<NodeId> nodes{analysis.criterion, analysis.weights.fixed};
  for (const Limit& limit : analysis.model.limits()) nodes.push_back(limit.size);
  return nodes;
}

}  // namespace

ShadowPrices::ShadowPrices(const Analysis& analysis)
    : analysis_(analysis),
      figures_(analysis.graph, priced_nodes(analysis)),
      model_(analysis.model, analysis.graph, criterion_parts(analysis)) {}

std::vector<double> ShadowPrices::at(const Point& point, Regime optimum, LimitMask binding,
                                     std::array<bool, 2> held) {
  const std::size_t count = analysis_.model.limits().size();
  figures_.set_point(point);
  figures_.set_regime(optimum);
  model_.lower(Points::repeat(point));
  for (std::size_t i = 0; i < count; ++i) {
    const auto [lesser, greater] = model_.sides(i);
    LogAlgebra& algebra = model_.algebra;
    model_.limits.push_back({algebra.hold(algebra.apply(Op::subtract, lesser, greater))});
  }
  model_.finish(log_criterion(model_));
  at_ = {std::log(optimum.spindle_speed), std::log(optimum.feed)};
  binding_ = binding;
  held_ = held;
  is_priced_ = false;
  prices_.assign(count, 0);
  const bool has_slopes = price_sides(nullptr, 0) && is_priced_;

  // The fixed part of the objective dilutes every gain.
  const double criterion = figures_[kCriterionFigure];
  for (std::size_t i = 0; i < count; ++i) {
    prices_[i] *= criterion / (criterion + figures_[kFixedFigure]);
    if (!has_slopes && ((binding >> i) & 1U) != 0)
      prices_[i] = std::numeric_limits<double>::quiet_NaN();
  }
  return prices_;
}

// At a kink or a step several pieces meet, and the optimum can move into whichever gains the most.
// False if there is no price.
bool ShadowPrices::price_sides(const Assumption* assumed, int depth) {
  IntervalProgram& program = model_.algebra.program;
  const Region point{at_, at_, assumed};
  program.run({&point, 1});
  for (std::uint32_t i = 0; i < program.seams().size(); ++i) {
    const std::optional<Assumption> side =
        model_.side_near(program.registers(), i, assumed, kOnBorder);
    if (!side) continue;
    const Assumption below{assumed, i, side->border, false};
    const Assumption above{assumed, i, side->border, true};
    return depth < kMostMeetingSeams && price_sides(&below, depth + 1) &&
           price_sides(&above, depth + 1);
  }
  return price_piece(assumed);
}

bool ShadowPrices::price_piece(const Assumption* assumed) {
  const Model& model = analysis_.model;
  const IntervalProgram& program = model_.algebra.program;
  const auto value_of = [&](const Inequality& one) {
    return Enclosure(program.registers(), one, 0);
  };
  const Enclosure loss = value_of(model_.loss);
  const double dearer = loss.value() - std::log(figures_[kCriterionFigure]);
  const double same = 1e-9 + 2 * kOnBorder * loss.steepness();
  if (!(dearer <= same)) return true;

  Supports supports;
  for (std::size_t i = 0; i < model_.limits.size(); ++i) {
    const Enclosure limit = value_of(model_.limits[i]);
    const double size = figures_[kFirstSizeFigure + i];
    const double near = kBindingTolerance * size + 2 * kOnBorder * limit.steepness();
    if (limit.low > near) return true;  // The piece is not feasible here.
    if (((binding_ >> i) & 1U) != 0 && limit.high > -near)
      supports.add(moved({0, 0}, limit.slope, 1 / size), i);
  }
  for (const Assumption* one = assumed; one != nullptr; one = one->earlier) {
    const Enclosure side = value_of(program.side_of(*one));
    supports.add(moved({0, 0}, side.slope, 1 / side.steepness()), kUnpriced);
  }
  const Machine& machine = model.job().machine;
  if (held_[0]) supports.hold(0, model, binding_, !machine.spindle_speed.steps.empty());
  if (held_[1]) supports.hold(1, model, binding_, !machine.feed.steps.empty());

  // A cheaper piece that a limit only just shuts out would pay a lump sum for any more room.
  if (dearer < -same) return false;
  const std::vector<double> prices = least_weights(loss.slope, supports, prices_.size());
  for (std::size_t i = 0; i < prices.size(); ++i) prices_[i] = std::max(prices_[i], prices[i]);
  is_priced_ = true;
  return !prices.empty();
}

}  // namespace cutatlas
