// The extended Taylor law, and any other power law: least squares on the logarithms.
#include <fmt/core.h>

#include <cmath>

#include "engine/fit/assess.h"
#include "engine/fit/factors.h"
#include "engine/fit/laws.h"
#include "engine/fit/power_product.h"

namespace cutatlas {
namespace {

bool is_speed(Factor factor) {
  return factor == Factor::spindle_speed || factor == Factor::cutting_speed;
}

std::string exponent_name(Factor factor) { return std::string(name_of(factor)) + "_exponent"; }

void require_positive_values(const Trials& trials) {
  for (const Trial& trial : trials.rows) {
    if (trial.value > 0) continue;
    throw Unidentified(fmt::format("a power law needs values above 0, and {} is {:g} in row {}",
                                   trials.quantity, trial.value, trial.row),
                       "try --law linear or --law quadratic");
  }
}

// What the exponents mean for the optimum that a job will find.
void warn_of_exponents(Fit& fit) {
  for (const Factor factor : fit.factors) {
    const FitParameter& exponent = fit.parameter(exponent_name(factor));
    if (is_speed(factor) && exponent.value > -1) {
      fit.warnings.push_back(fmt::format(
          "the exponent of speed is {:.3g}, not below -1: by this law a faster cut is always "
          "cheaper, and only a limit will hold the speed. Test at higher speeds",
          exponent.value));
    } else if (exponent.interval.low < 0 && exponent.interval.high > 0 && !fit.trials.computed) {
      fit.warnings.push_back(fmt::format(
          "the tests do not show whether life rises or falls with the {}", words_for(factor)));
    }
  }
  if (!is_speed(fit.factors.front())) {
    fit.warnings.emplace_back(
        "with no term in speed the law cannot scale with machinability or corrections, nor choose "
        "a speed; the model carries a limit that keeps to the speed of the tests");
  }
}

}  // namespace

Fit fit_power(const Trials& trials) {
  require_positive_values(trials);
  Fit fit{.law = FitLaw::power, .trials = trials};
  choose_factors(fit, trials.knows(Factor::cutting_speed) ? Factor::cutting_speed : trials.speed);
  PowerProduct product;
  for (const Factor factor : fit.factors) {
    product.terms.push_back({factor, trials.centre(factor), trials.is_life() && is_speed(factor)});
  }
  require_enough_trials(trials, fit.law, product.size());
  check_independence(fit);

  const bool in_length = trials.quantity == "tool_life";
  fit.mean.mean = [product, in_length](const Trial& trial, auto coefficients, auto gradient) {
    const double feed_rate = in_length ? trial[Factor::spindle_speed] * trial[Factor::feed] : 1;
    return product.log_value(trial, coefficients, gradient) + std::log(feed_rate);
  };
  fit.regression = regress(fit.mean, trials.rows, std::vector<double>(product.size()));
  for (double& coefficient : fit.regression.coefficients) {
    if (std::abs(coefficient) < 1e-11) coefficient = 0;  // Rounding, for a factor with no effect.
  }
  const std::vector<double> weights = product.constant_weights(product.size());
  if (!fit.regression.identified ||
      !std::isnormal(std::exp(dot(weights, fit.regression.coefficients)))) {
    throw Unidentified("the finished tests do not fix every exponent of the power law",
                       "each factor must vary, and widely, among the tests that ran to the end");
  }

  const std::string prefix = trials.is_life() ? "life" : trials.quantity;
  fit.report("ln_constant", weights, false);
  fit.coefficients.push_back({prefix + "_at_centre", true});
  for (std::size_t i = 0; i < fit.factors.size(); ++i) {
    fit.report(exponent_name(fit.factors[i]), 1 + i, false);
    fit.coefficients.push_back({prefix + "_" + exponent_name(fit.factors[i])});
  }
  fit.formulas = {product.formula(fit, trials.is_life() ? "minutes" : trials.quantity, "")};
  if (trials.is_life()) warn_of_exponents(fit);
  assess(fit);
  return fit;
}

}  // namespace cutatlas
