#include "engine/study/uncertainty.h"

#include <algorithm>
#include <cmath>

#include "engine/study/robust_search.h"

namespace cutatlas {
namespace {

template <typename Value>
double share_equal(const std::vector<Value>& values, Value wanted) {
  return static_cast<double>(std::count(values.begin(), values.end(), wanted)) / values.size();
}

// The value of rank i stands for the probability (i + 1/2) / size, as the samples themselves do.
double sample_quantile(std::vector<double>& values, double probability) {
  if (values.empty()) return RobustResult::kNone;
  const double rank = std::clamp(probability * values.size() - 0.5, 0.0, values.size() - 1.0);
  const auto below = values.begin() + static_cast<std::ptrdiff_t>(rank);
  std::nth_element(values.begin(), below, values.end());
  if (below + 1 == values.end()) return *below;
  return std::lerp(*below, *std::min_element(below + 1, values.end()), rank - std::floor(rank));
}

std::vector<OptimumQuantile> quantiles_of(const Optima& optima,
                                          const std::vector<double>& probabilities) {
  std::vector<OptimumQuantile> quantiles;
  quantiles.reserve(probabilities.size());
  for (const double probability : probabilities) quantiles.push_back({probability});
  const auto fill = [&](std::vector<double> values, double OptimumQuantile::*figure) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    for (OptimumQuantile& quantile : quantiles) {
      quantile.*figure = sample_quantile(values, quantile.probability);
    }
  };
  fill(optima.objective, &OptimumQuantile::objective);
  fill(optima.spindle_speed, &OptimumQuantile::spindle_speed);
  fill(optima.feed, &OptimumQuantile::feed);
  fill(optima.tool_life, &OptimumQuantile::tool_life);
  return quantiles;
}

}  // namespace

UncertaintySolver::UncertaintySolver(const Model& model)
    : study_(model.job().study.value()),
      limits_(model),
      design_(std::make_shared<const SampleDesign>(study_)),
      model_(std::make_shared<const Model>(model.job(), uncertain_inputs(study_))),
      own_solver_(model),
      solver_(*model_),
      evaluator_(*model_, {}),
      trial_(*model_) {}

const Outcomes& UncertaintySolver::keep(const Points& samples, Regime regime) {
  return evaluator_.evaluate(samples, {&regime.spindle_speed, 1}, {&regime.feed, 1});
}

RobustResult UncertaintySolver::robust(const Points& samples, const Optima& optima) {
  const std::size_t needed =
      std::max<std::size_t>(1, std::ceil(study_.reliability * samples.count));
  std::size_t with_a_regime = 0, unbounded = 0;
  for (std::size_t i = 0; i < samples.count; ++i) {
    unbounded += optima.status[i] == Status::unbounded ? 1 : 0;
    const bool has_none = optima.status[i] == Status::invalid ||
                          (optima.status[i] == Status::infeasible && is_proved(optima.gap[i]));
    with_a_regime += has_none ? 0 : 1;
  }
  if (with_a_regime < needed) return {Status::infeasible, 0};
  if (unbounded == with_a_regime) return {Status::unbounded, 0};

  const RobustRegime found = find_robust_regime(*model_, trial_, samples, needed);
  if (found.status != Status::optimal) return {found.status, found.gap};

  const Outcomes& outcomes = keep(samples, found.regime);
  RobustResult result{
      found.status,      found.gap,       found.regime.spindle_speed,
      found.regime.feed, found.objective, share_equal(outcomes.broken, LimitMask{0})};
  for (std::size_t i = 0; i < samples.count; ++i) {
    result.binding |= outcomes.broken[i] | outcomes.binding[i];
  }
  result.binding = limits_.from(*model_, result.binding);
  result.extrapolated = share_equal(outcomes.extrapolated, std::uint8_t{0}) < 0.5;
  return result;
}

UncertaintyResult UncertaintySolver::solve(const Point& point) {
  Points samples = Points::repeat(point, design_->size());
  samples.inputs = design_->samples();
  const Optima& optima = solver_.solve(samples);

  UncertaintyResult result;
  result.quantiles = quantiles_of(optima, study_.quantiles);
  result.mean_objective = mean_of_known(optima.objective);
  result.infeasible_share =
      share_equal(optima.status, Status::infeasible) + share_equal(optima.status, Status::invalid);
  result.unbounded_share = share_equal(optima.status, Status::unbounded);
  for (const LimitMask binding : optima.binding) {
    if ((binding & model_->backstop()) != 0) result.backstop_share += 1.0 / samples.count;
  }
  const Optima& own = own_solver_.solve(Points::repeat(point));
  const bool plans = gives_stock(*model_, point);
  result.kept_share = RobustResult::kNone;
  if (own.status[0] == Status::optimal) {
    const Outcomes& kept = plans ? solver_.keep(own_solver_.passes(0), samples)
                                 : keep(samples, {own.spindle_speed[0], own.feed[0]});
    result.kept_share = share_equal(kept.broken, LimitMask{0});
  }
  result.robust = plans ? RobustResult{Status::invalid} : robust(samples, optima);

  // This comes last, since it overwrites `optima`.
  result.indices = sobol_indices(*design_, optima.objective, [&](const SampleColumns& columns) {
    samples.inputs = columns;
    return solver_.solve(samples).objective;
  });
  for (std::size_t i = 0; i < result.indices.size(); ++i) {
    result.indices[i].key = study_.uncertain[i].key;
  }
  return result;
}

}  // namespace cutatlas
