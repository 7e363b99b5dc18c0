#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/base/words.h"
#include "engine/fit/assess.h"
#include "engine/fit/bell_law.h"
#include "engine/fit/distributions.h"
#include "engine/fit/factors.h"
#include "engine/fit/laws.h"

namespace cutatlas {
namespace {

constexpr const char* kOfferPowerLaw = "fit the power law instead, with --law power";
constexpr std::array kDecisionWords{"speed", "feed"};

[[noreturn]] void refuse_without_peak(const std::vector<std::string>& decisions) {
  throw Unidentified(fmt::format("the data has no peak in {}, so no bell describes it",
                                 list_in_words(decisions, "or")),
                     kOfferPowerLaw);
}

void require_bell_factors(const Trials& trials, Factor speed) {
  for (const Factor factor : {speed, Factor::feed}) {
    const std::size_t levels = trials.leaves_out(factor) ? 0 : trials.levels(factor);
    if (levels >= 3) continue;
    throw Unidentified(
        fmt::format("the {} {}, and a peak takes three values to show", words_for(factor),
                    levels == 2 ? "has only two values" : "never varies"),
        "add the tests that 'cutatlas plan JOB --after TESTS' proposes, or use --law power");
  }
  if (trials.varies(Factor::depth) && !trials.leaves_out(Factor::depth)) {
    throw Unidentified("the depth of cut varies, and the bell law has no term in it",
                       "use --law power, or pool the depths with --without depth");
  }
}

Regression best_bell(const Fit& fit, const BellLaw& law) {
  std::optional<Regression> best;
  for (const BellLaw::Start& start : law.starts(fit.trials)) {
    std::vector<std::string> peakless;
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (!start.has_peak[axis]) peakless.emplace_back(kDecisionWords[axis]);
    }
    // For one diameter the start is the exact answer; across diameters it is only a guess.
    if (!peakless.empty() && !fit.has_term(Factor::diameter)) refuse_without_peak(peakless);
    Regression found = regress(fit.mean, fit.trials.rows, start.coefficients);
    if (!best || found.deviance < best->deviance || std::isnan(best->deviance)) {
      best = std::move(found);
    }
  }
  return *best;
}

// Where there is no peak, the search pushes it toward zero or the width toward infinity, and the
// tests lose their hold on that figure.
void require_clear_peak(const Fit& fit, const BellLaw& law) {
  const Regression& regression = fit.regression;
  if (regression.leverage.empty()) {
    throw Unidentified(
        fmt::format("the tests show no peak that fixes all {} parameters of the bell law",
                    law.size()),
        "test three speeds by three feeds around the longest life, at each diameter; or use --law "
        "power");
  }
  // Even tests that fit exactly are taken to be good to no more than 1 %.
  const double scatter = std::fmax(regression.scatter, 0.01);
  const auto log_error = [&](std::size_t figure) {
    const std::size_t index = law.figure(figure).first;
    return scatter * std::sqrt(regression.unit_covariance[index][index]);
  };
  const double needed = fit.has_errors() ? student_quantile(kConfidence, regression.freedom) : 2;
  std::vector<std::string> unclear;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    // The bend is 1/width², so its own relative error is twice the width's.
    const bool bends = 2 * log_error(kSpeedWidth + axis) * needed < 1;
    if (!bends || log_error(kPeakSpeed + axis) > 1) unclear.emplace_back(kDecisionWords[axis]);
  }
  if (unclear.empty() && regression.identified) return;
  throw Unidentified(fmt::format("the data has no peak in {} that stands out from its scatter",
                                 unclear.empty() ? "speed and feed" : list_in_words(unclear, "or")),
                     "test over a wider range, or use --law power");
}

void describe_bell(Fit& fit, const BellLaw& law) {
  const bool by_cutting_speed = fit.has_term(Factor::cutting_speed);
  for (std::size_t i = 0; i < kBellFigures; ++i) {
    const std::string name = kBellFigureNames[i];
    const PowerProduct& figure = law.figure(i);
    fit.report(figure.terms.empty() ? name : name + "_constant",
               figure.constant_weights(law.size()), true);
    fit.coefficients.push_back({name + "_at_centre", true});
    if (!figure.terms.empty()) {
      fit.report(name + "_exponent", figure.first + 1, false);
      fit.coefficients.push_back({name + "_exponent"});
    }
    // A bell in the cutting speed keeps its minutes at every diameter, and so not its length.
    const bool per_turn = by_cutting_speed && i != kPeakFeed && i != kFeedWidth;
    fit.formulas.push_back(figure.formula(fit, name, per_turn ? " * k * 1000 / (pi * d)" : " * k"));
  }
}

void warn_of_untested_peak(Fit& fit, const BellLaw& law) {
  std::vector<double> unused(law.size());
  for (std::size_t axis = 0; axis < 2; ++axis) {
    bool below = false, above = false;
    for (const Trial& trial : fit.trials.rows) {
      const double log_peak =
          law.figure(kPeakSpeed + axis).log_value(trial, fit.regression.coefficients, unused);
      const double peak = trial[Factor::machinability] * std::exp(log_peak);
      (trial[fit.factors[axis]] < peak ? below : above) = true;
    }
    if (below && above) continue;
    fit.warnings.push_back(
        fmt::format("the fitted peak lies {} every tested {}, so its place is an extrapolation",
                    below ? "above" : "below", kDecisionWords[axis]));
  }
}

}  // namespace

Fit fit_bell(const Trials& trials) {
  const Factor speed = trials.knows(Factor::spindle_speed) ? Factor::spindle_speed : trials.speed;
  require_bell_factors(trials, speed);
  Fit fit{.law = FitLaw::bell, .trials = trials};
  choose_factors(fit, speed);
  const BellLaw law(trials, speed, fit.has_term(Factor::diameter));
  require_enough_trials(trials, fit.law, law.size());
  check_independence(fit);

  fit.mean = {.mean = law, .longest_step = 1};
  fit.regression = best_bell(fit, law);
  require_clear_peak(fit, law);
  describe_bell(fit, law);
  warn_of_untested_peak(fit, law);
  assess(fit);
  return fit;
}

}  // namespace cutatlas
