#include "engine/optimum/explain/shadow_prices.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/optimum/problem/curve_row.h"
#include "engine/optimum/problem/multipliers.h"

namespace cutatlas {
namespace {

constexpr std::size_t kWeightCount = 3;
constexpr std::size_t kUnpriced = std::numeric_limits<std::size_t>::max();

std::vector<NodeId> priced_nodes(const Analysis& analysis) {
  const auto [per_wear, per_time, fixed] = analysis.weights;
  std::vector<NodeId> nodes{per_wear, per_time, fixed};
  for (const Limit& limit : analysis.model.limits()) nodes.push_back(limit.size);
  return nodes;
}

// What holds an optimum in place: outward normals, and the limit that each one prices.
struct Supports {
  std::vector<Vec2> normals;
  std::vector<std::size_t> limits;

  void add(Vec2 normal, std::size_t limit) {
    normals.push_back(normal);
    limits.push_back(limit);
  }

  // At a knot a spindle's curve has a normal for each side.
  void add_curve(const Graded& lesser, const Limit& limit, std::size_t index, double speed) {
    for (const double side : {1 - kBindingTolerance, 1 + kBindingTolerance}) {
      const CurveLine line = line_of_curve(limit.curve, speed * side);
      const Vec2 normal{lesser.slope[0] / lesser.value - line.slope * speed / line.at(speed),
                        lesser.slope[1] / lesser.value};
      if (side < 1 || normal != normals.back()) add(normal, index);
    }
  }

  // A held decision cannot move either way; only a gearbox's end step moves with its limit.
  void hold(std::size_t axis, const Model& model, LimitMask binding, bool is_stepped) {
    const std::string decision = axis == 0 ? "machine_spindle_speed" : "machine_feed";
    for (const double outward : {-1.0, 1.0}) {
      const LimitMask end = model.limit_bit(decision + (outward < 0 ? "_min" : "_max"));
      if (is_stepped && (binding & end) != 0) continue;
      add(axis == 0 ? Vec2{outward, 0} : Vec2{0, outward}, kUnpriced);
    }
  }
};

std::vector<double> least_weights(Vec2 gradient, const Supports& supports,
                                  std::size_t limit_count) {
  const std::vector<Balance> all = balances(gradient, supports.normals);
  double least_residual = all.front().residual;
  for (const Balance& balance : all) least_residual = std::min(least_residual, balance.residual);

  std::vector<double> least(limit_count, std::numeric_limits<double>::infinity());
  for (const Balance& balance : all) {
    if (balance.residual > least_residual + 1e-8) continue;
    std::vector<double> weights(limit_count);
    for (std::size_t i = 0; i < balance.count; ++i) {
      const std::size_t limit = supports.limits[balance.rows[i]];
      if (limit != kUnpriced) weights[limit] += balance.weights[i];
    }
    for (std::size_t i = 0; i < limit_count; ++i) least[i] = std::min(least[i], weights[i]);
  }
  return least;
}

}  // namespace

ShadowPrices::ShadowPrices(const Analysis& analysis)
    : analysis_(analysis),
      figures_(analysis.graph, priced_nodes(analysis)),
      problems_(analysis.pieces.size()) {}

// At a kink the optimum is in several pieces, and can move into whichever gains the most.
void ShadowPrices::price(const Point& point, std::array<bool, 2> held, Optimum& optimum) {
  figures_.set_point(point);
  figures_.set_regime(optimum.regime);
  for (std::size_t piece = 0; piece < problems_.size(); ++piece) {
    const std::vector<double> prices = price_in_piece(point, piece, held, optimum);
    for (std::size_t i = 0; i < prices.size(); ++i) {
      optimum.shadow_prices[i] = std::max(optimum.shadow_prices[i], prices[i]);
    }
  }
}

// Empty if the optimum is not in this piece.
std::vector<double> ShadowPrices::price_in_piece(const Point& point, std::size_t piece,
                                                 std::array<bool, 2> held, const Optimum& optimum) {
  const Model& model = analysis_.model;
  const std::vector<Constraint>& constraints = analysis_.pieces[piece].constraints;
  if (!problems_[piece])
    problems_[piece] = std::make_unique<SmoothProblem>(analysis_, analysis_.pieces[piece]);
  SmoothProblem& problem = *problems_[piece];
  problem.set_point(point, model.all_limits(), {figures_[0], figures_[1]});
  problem.scale_at({std::log(optimum.regime.spindle_speed), std::log(optimum.regime.feed)});
  if (problem.worst_excess() > 10 * kFeasibilityTolerance) return {};

  Supports supports;
  for (std::size_t i = 0; i < constraints.size(); ++i) {
    const Graded& scaled = problem.constraints()[i];
    if (constraints[i].kind != Constraint::Kind::limit) {
      if (scaled.value > -kBindingTolerance) supports.add(scaled.slope, kUnpriced);
    } else if ((optimum.binding & constraints[i].owners) == 0) {
      continue;
    } else if (constraints[i].peak) {
      supports.add_curve(problem.lesser(i), model.limits()[i], i, optimum.regime.spindle_speed);
    } else {
      const Vec2 slope = moved(problem.lesser(i).slope, problem.greater(i).slope, -1);
      supports.add(moved({0, 0}, slope, 1 / figures_[kWeightCount + i]), i);
    }
  }
  const Machine& machine = model.job().machine;
  if (held[0]) supports.hold(0, model, optimum.binding, !machine.spindle_speed.steps.empty());
  if (held[1]) supports.hold(1, model, optimum.binding, !machine.feed.steps.empty());

  // The fixed part of the objective dilutes every gain.
  const double criterion = std::exp(problem.objective().value);
  std::vector<double> prices =
      least_weights(problem.objective().slope, supports, model.limits().size());
  for (double& price : prices) price *= criterion / (criterion + figures_[2]);
  return prices;
}

}  // namespace cutatlas
