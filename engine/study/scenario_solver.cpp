#include "engine/study/scenario_solver.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <limits>

#include "engine/formula/expr.h"

namespace cutatlas {
namespace {

// Its outputs are the regret of a regime, given the best objective as one more input, and a figure
// that is 1 where the regime breaks no limit.
BatchEvaluator regret_evaluator(const Model& model) {
  Graph graph = model.graph();
  const Expr kept{&graph, model.objective().node};
  const Expr best = kept.with(graph.variable(kFirstInput + model.free_inputs().size()));
  const Expr loss = is_maximised(model.job().objective) ? best - kept : kept - best;
  Expr holds = kept.number(1);
  for (const Limit& limit : model.limits()) {
    holds = holds * (kept.with(limit.excess) <= kFeasibilityTolerance);
  }
  return {graph, std::array{(loss / best).apply(Op::max, 0).id, holds.id}};
}

bool are_all_optimal(const Status* status, std::size_t count) {
  return *status == Status::optimal && std::memcmp(status, status + 1, count - 1) == 0;
}

}  // namespace

ScenarioSolver::ScenarioSolver(const Model& model)
    : model_(model),
      solver_(model),
      regret_(regret_evaluator(model)),
      extrapolated_(model.graph(), std::array{model.extrapolated()}) {}

const ScenarioOptima& ScenarioSolver::solve(const Points& points,
                                            std::span<const double> kept_speed,
                                            std::span<const double> kept_feed) {
  const Optima& optima = solver_.solve(points);
  result_.optima = &optima;
  result_.regret.resize(points.count);
  result_.extrapolated.resize(points.count);
  for (std::size_t first = 0; first < points.count; first += BatchEvaluator::kLanes) {
    const std::size_t count = std::min(BatchEvaluator::kLanes, points.count - first);
    Points part = points.slice(first, count);
    extrapolated_.run(part, {&optima.spindle_speed[first], count}, {&optima.feed[first], count});
    const Column outside = extrapolated_[0];
    const Status* const status = &optima.status[first];
    std::uint8_t* const marks = &result_.extrapolated[first];
    if (outside.shared && are_all_optimal(status, count)) {
      std::fill_n(marks, count, outside[0] != 0 ? 1 : 0);
    } else {
      for (std::size_t lane = 0; lane < count; ++lane) {
        marks[lane] = status[lane] == Status::optimal && outside[lane] != 0 ? 1 : 0;
      }
    }

    const std::span<const double> speed = slice_column(kept_speed, first, count);
    part.inputs.emplace_back(&optima.objective[first], count);
    regret_.run(part, speed, slice_column(kept_feed, first, count));
    double* const regret = &result_.regret[first];
    std::copy_n(regret_[0].data, count, regret);
    const Column holds = regret_[1];
    if (holds.shared && holds[0] == 1) continue;
    const Column kept{speed.data(), speed.size() == 1};
    for (std::size_t lane = 0; lane < count; ++lane) {
      if (holds[lane] == 1 || std::isnan(kept[lane]) || status[lane] == Status::invalid) continue;
      regret[lane] = std::numeric_limits<double>::infinity();
    }
  }
  return result_;
}

const ScenarioOptima& ScenarioSolver::solve(const Points& points, std::span<const Pass> kept) {
  const Optima& optima = solver_.solve(points);
  result_.optima = &optima;
  result_.extrapolated = solver_.outcomes(points).extrapolated;
  result_.regret.assign(points.count, std::numeric_limits<double>::quiet_NaN());
  if (kept.empty()) return result_;
  const Outcomes& outcomes = solver_.keep(kept, points);
  const std::vector<double>& values =
      outcomes.values[&model_.objective() - model_.quantities().data()];
  for (std::size_t i = 0; i < points.count; ++i) {
    if (optima.status[i] == Status::invalid) continue;
    result_.regret[i] = outcomes.broken[i] != 0
                            ? std::numeric_limits<double>::infinity()
                            : std::max(values[i] / optima.objective[i] - 1, 0.0);
  }
  return result_;
}

}  // namespace cutatlas
