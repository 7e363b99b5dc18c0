#include "engine/optimum/solver.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>

#include "engine/optimum/explain/conflict.h"
#include "engine/optimum/explain/shadow_prices.h"
#include "engine/optimum/search.h"

namespace cutatlas {
namespace {

constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();
constexpr LimitMask kBothSteps = kSpeedSteps | kFeedSteps;

Status status_of(const Incumbent& best, double validity) {
  if (validity != 1) return Status::invalid;
  if (!best.found) return Status::infeasible;
  return is_within_reach(best.regime) ? Status::optimal : Status::unbounded;
}

void copy_column(Column column, std::size_t count, double* out) {
  if (column.shared) {
    std::fill_n(out, count, *column.data);
  } else {
    std::copy_n(column.data, count, out);
  }
}

std::string advice_for(Regime far) {
  if (far.feed >= kFarthest) {
    return "nothing stops the feed from rising: add a feed or finish limit, such as "
           "machine.feed.max or a limit on roughness";
  }
  if (far.spindle_speed >= kFarthest) {
    return "nothing stops the speed from rising: add a speed, power or life limit, such as "
           "machine.spindle_speed.max";
  }
  if (far.spindle_speed <= 1 / kFarthest) {
    return "nothing stops the speed from falling: add a least speed or feed rate, such as "
           "machine.spindle_speed.min";
  }
  return "nothing stops the feed from falling: add a least feed or feed rate, such as "
         "machine.feed.min";
}

}  // namespace

class Solver::Workspace {
 public:
  Workspace(std::shared_ptr<const Analysis> analysis, const SolverOptions& options)
      : analysis_(std::move(analysis)),
        options_(options),
        search_(*analysis_, {options.spindle_speed, options.feed}, options.budget),
        everything_(analysis_->model.all_limits() | kBothSteps) {}

  [[nodiscard]] std::unique_ptr<Workspace> another() const {
    return std::make_unique<Workspace>(analysis_, options_);
  }

  const Optima& solve(const Points& points) {
    optima_.status.resize(points.count);
    optima_.binding.resize(points.count);
    for (auto* column : {&optima_.spindle_speed, &optima_.feed, &optima_.tool_life,
                         &optima_.objective, &optima_.gap}) {
      column->resize(points.count);
    }
    for (std::size_t first = 0; first < points.count; first += BatchEvaluator::kLanes) {
      const std::size_t count = std::min(BatchEvaluator::kLanes, points.count - first);
      search_.run(points.slice(first, count), everything_);
      record(first, count);
    }
    return optima_;
  }

  Optimum explain(const Point& point, std::optional<Regime> rival) {
    const Points one = Points::repeat(point);
    search_.run(one, everything_);
    if (rival) search_.offer_rival(one, *rival);
    const Incumbent best = search_[0];
    Optimum optimum{
        status_of(best, search_.validity()[0]), {kNoValue, kNoValue}, kNoValue, kNoValue};
    optimum.shadow_prices.resize(analysis_->model.limits().size());
    optimum.proof = search_.proof(0);
    if (optimum.status == Status::infeasible) optimum.conflict = find_conflict(one);
    if (optimum.status == Status::unbounded) optimum.advice = advice_for(best.regime);
    if (optimum.status != Status::optimal) return optimum;

    optimum.regime = best.regime;
    optimum.tool_life = best.verdict.life;
    optimum.objective = best.verdict.objective;
    optimum.binding = best.verdict.binding;
    if (optimum.binding != 0) {
      if (!prices_) prices_ = std::make_unique<ShadowPrices>(*analysis_);
      const auto is_held = [&](std::size_t axis) {
        return search_.choices(axis, everything_).has_value();
      };
      optimum.shadow_prices =
          prices_->at(point, optimum.regime, optimum.binding, {is_held(0), is_held(1)});
    }
    return optimum;
  }

 private:
  void record(std::size_t first, std::size_t count) {
    const Column validity = search_.validity();
    Status* const status = &optima_.status[first];
    double* const speed = &optima_.spindle_speed[first];
    double* const feed = &optima_.feed[first];
    double* const life = &optima_.tool_life[first];
    double* const objective = &optima_.objective[first];
    LimitMask* const binding = &optima_.binding[first];
    if (const std::optional<OptimumColumns>& all = search_.at_once()) {
      std::memset(status, static_cast<int>(Status::optimal), count);
      copy_column(all->spindle_speed, count, speed);
      copy_column(all->feed, count, feed);
      copy_column(all->life, count, life);
      copy_column(all->objective, count, objective);
      std::copy_n(all->binding, count, binding);
      std::fill_n(&optima_.gap[first], count, 0);
      return;
    }
    constexpr Incumbent kNone{false, {kNoValue, kNoValue}, {kNoValue, kNoValue, kNoValue, 0, 0}};
    for (std::size_t lane = 0; lane < count; ++lane) {
      const Incumbent found = search_[lane];
      status[lane] = status_of(found, validity[lane]);
      const Incumbent& best = status[lane] == Status::optimal ? found : kNone;
      speed[lane] = best.regime.spindle_speed;
      feed[lane] = best.regime.feed;
      life[lane] = best.verdict.life;
      objective[lane] = best.verdict.objective;
      binding[lane] = best.verdict.binding;
      optima_.gap[first + lane] = search_.proof(lane).gap;
    }
  }

  // The gaps between gearbox steps are blamed only where a stepless machine would have an answer.
  LimitMask find_conflict(const Points& point) {
    const Model& model = analysis_->model;
    const FeasibilityTest test = [&](LimitMask enabled) -> std::optional<LimitMask> {
      search_.run(point, enabled, GeneralSearch::Goal::any);
      const Incumbent best = search_[0];
      if (!best.found) return std::nullopt;
      return best.verdict.broken | model.off_steps(best.regime.spindle_speed, best.regime.feed);
    };
    if (const auto conflict = smallest_conflict(model.all_limits(), test)) return *conflict;
    return smallest_conflict(everything_, test).value_or(model.all_limits());
  }

  std::shared_ptr<const Analysis> analysis_;
  SolverOptions options_;
  Search search_;
  LimitMask everything_;
  std::unique_ptr<ShadowPrices> prices_;
  Optima optima_;
};

Solver::Solver(const Model& model, const SolverOptions& options)
    : workspace_(std::make_unique<Workspace>(
          std::make_shared<const Analysis>(model, options.objective.value_or(model.job().objective),
                                           !options.general_only),
          options)) {}

Solver::Solver(const Solver& other) : workspace_(other.workspace_->another()) {}

Solver::~Solver() = default;

const Optima& Solver::solve(const Points& points) { return workspace_->solve(points); }

Optimum Solver::explain(const Point& point, std::optional<Regime> rival) {
  return workspace_->explain(point, rival);
}

}  // namespace cutatlas
