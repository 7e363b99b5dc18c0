#include <fmt/core.h>

#include <cmath>

#include "engine/base/words.h"
#include "engine/fit/assess.h"
#include "engine/fit/factors.h"
#include "engine/fit/laws.h"

namespace cutatlas {
namespace {

// The factors that one coefficient multiplies: none, one or two.
using PolynomialTerm = std::vector<Factor>;

std::vector<PolynomialTerm> polynomial_terms(Fit& fit) {
  std::vector<PolynomialTerm> terms(1);
  for (const Factor factor : fit.factors) terms.push_back({factor});
  if (fit.law == FitLaw::linear) return terms;
  for (std::size_t i = 0; i < fit.factors.size(); ++i) {
    const Factor factor = fit.factors[i];
    if (fit.trials.levels(factor) > 2) {
      terms.push_back({factor, factor});
    } else {
      fit.warnings.push_back(fmt::format(
          "the {} has only two values, so the law has no square of it", words_for(factor)));
    }
    for (std::size_t j = 0; j < i; ++j) terms.push_back({fit.factors[j], factor});
  }
  return terms;
}

std::string name_of_term(const PolynomialTerm& term) {
  if (term.empty()) return "constant";
  const std::string first = name_of(term[0]);
  if (term.size() == 1) return first + "_slope";
  return term[0] == term[1] ? first + "_squared" : first + "_by_" + name_of(term[1]);
}

std::string symbols_of_term(const PolynomialTerm& term) {
  if (term.size() == 2 && term[0] == term[1]) return fmt::format(" * {}^2", symbol_of(term[0]));
  std::string text;
  for (const Factor factor : term) text += fmt::format(" * {}", symbol_of(factor));
  return text;
}

}  // namespace

Fit fit_polynomial(const Trials& trials, FitLaw law) {
  Fit fit{.law = law, .trials = trials};
  choose_factors(fit, trials.speed);
  const std::vector<PolynomialTerm> terms = polynomial_terms(fit);
  require_enough_trials(trials, law, terms.size());
  check_independence(fit);

  fit.mean.logarithmic = false;
  fit.mean.mean = [terms](const Trial& trial, auto coefficients, auto gradient) {
    for (std::size_t i = 0; i < terms.size(); ++i) {
      gradient[i] = 1;
      for (const Factor factor : terms[i]) gradient[i] *= trial[factor];
    }
    return dot(coefficients, gradient);
  };
  fit.regression = regress(fit.mean, trials.rows, std::vector<double>(terms.size()));
  if (!fit.regression.identified) {
    throw Unidentified(
        fmt::format("the tests do not fix all {} coefficients of {}", terms.size(), words_for(law)),
        "test more combinations of the factors, or fit a simpler law");
  }

  FitFormula formula{.key = trials.quantity};
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const double value = fit.regression.coefficients[i];
    const std::string symbols = symbols_of_term(terms[i]);
    fit.report(name_of_term(terms[i]), i, false);
    fit.coefficients.push_back({trials.quantity + "_" + name_of_term(terms[i])});
    if (i > 0) formula.plain += value < 0 ? " - " : " + ";
    formula.plain += formula_number(i > 0 ? std::abs(value) : value) + symbols;
    formula.named += (i > 0 ? " + " : "") + fit.coefficients[i].name + symbols;
  }
  fit.formulas = {formula};
  assess(fit);
  return fit;
}

}  // namespace cutatlas
