#include <fmt/core.h>

#include <cmath>

#include "engine/base/words.h"
#include "engine/fit/assess.h"
#include "engine/fit/laws.h"

namespace cutatlas {
namespace {

// A later law of the list must predict this much better to displace a simpler one.
constexpr double kWorthwhileGain = 0.05;

Fit fit_named_law(const Trials& trials, FitLaw law) {
  if (law == FitLaw::power) return fit_power(trials);
  if (trials.is_life() != (law == FitLaw::bell)) {
    throw InputError(
        fmt::format("{} is not for {}", words_for(law),
                    trials.is_life() ? "tool life" : "a response such as " + trials.quantity),
        trials.is_life() ? "tool life takes --law bell or --law power"
                         : "a response takes --law linear, quadratic or power");
  }
  return law == FitLaw::bell ? fit_bell(trials) : fit_polynomial(trials, law);
}

std::string reason_for(const Fit& fit) {
  std::vector<std::string> scores, others;
  for (const FitCandidate& candidate : fit.candidates) {
    const char* law = words_for(candidate.law);
    if (candidate.refusal.starts_with(law)) {
      others.push_back(candidate.refusal);
    } else if (!candidate.refusal.empty()) {
      others.push_back(fmt::format("{} is refused: {}", law, candidate.refusal));
    } else if (std::isnan(candidate.error)) {
      others.push_back(fmt::format("{} has too few tests to be cross-validated", law));
    } else {
      scores.push_back(fmt::format("{:.3g} for {}", candidate.error, law));
    }
  }
  if (scores.size() > 1) {
    others.insert(others.begin(),
                  fmt::format("the cross-validation error in {} is {}",
                              fit.trials.is_life() ? "ln(life)" : fit.trials.quantity,
                              list_in_words(scores)));
    others.push_back(
        fmt::format("a law must gain {:g} % to displace a simpler one", 100 * kWorthwhileGain));
  }
  return join(others, "; ");
}

}  // namespace

Fit fit_law(const Trials& trials, std::optional<FitLaw> law) {
  if (law) return fit_named_law(trials, *law);

  const std::vector<FitLaw> simplest_first =
      trials.is_life() ? std::vector{FitLaw::power, FitLaw::bell}
                       : std::vector{FitLaw::linear, FitLaw::power, FitLaw::quadratic};
  const double rounding = 1e-9 * (trials.is_life() ? 1 : std::abs(trials.rows.at(0).value));
  std::vector<FitCandidate> candidates;
  std::optional<Fit> best;
  std::optional<Diagnostics> first_refusal;
  double best_error = kUnknown;
  for (const FitLaw candidate : simplest_first) {
    try {
      Fit fit = fit_named_law(trials, candidate);
      const double error = cross_validate(fit);
      candidates.push_back({candidate, error});
      if (!best || error < (1 - kWorthwhileGain) * best_error - rounding) {
        best = std::move(fit);
        best_error = error;
      }
    } catch (const Unidentified& refusal) {
      candidates.push_back({.law = candidate, .refusal = refusal.diagnostics().front().message});
      if (!first_refusal) first_refusal = refusal.diagnostics();
    }
  }
  if (!best) throw Unidentified(*first_refusal);  // The simplest law asks least of the tests.
  best->candidates = std::move(candidates);
  best->reason = reason_for(*best);
  return *best;
}

}  // namespace cutatlas
