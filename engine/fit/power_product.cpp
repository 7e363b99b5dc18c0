#include "engine/fit/power_product.h"

#include <fmt/core.h>

#include <cmath>

namespace cutatlas {

double PowerProduct::log_value(const Trial& trial, std::span<const double> coefficients,
                               std::span<double> slopes) const {
  slopes[first] = 1;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const Term& term = terms[i];
    const double scale = term.over_machinability ? trial[Factor::machinability] : 1;
    slopes[first + 1 + i] = std::log(trial[term.factor] / (scale * term.centre));
  }
  return dot(coefficients.subspan(first, size()), slopes.subspan(first, size()));
}

std::vector<double> PowerProduct::constant_weights(std::size_t count) const {
  std::vector<double> weights(count);
  weights[first] = 1;
  for (std::size_t i = 0; i < terms.size(); ++i)
    weights[first + 1 + i] = -std::log(terms[i].centre);
  return weights;
}

FitFormula PowerProduct::formula(const Fit& fit, std::string key, const std::string& scale) const {
  const std::vector<double>& values = fit.regression.coefficients;
  const double constant = std::exp(dot(constant_weights(values.size()), values));
  FitFormula result{std::move(key), formula_number(constant) + scale,
                    fit.coefficients[first].name + scale};
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const Term& term = terms[i];
    const char* symbol = symbol_of(term.factor);
    const std::string centre = formula_number(term.centre);
    const bool scaled = term.over_machinability;
    result.plain +=
        fmt::format(" * {}^{}", scaled ? fmt::format("({} / (k * KV))", symbol) : symbol,
                    formula_number(values[first + 1 + i]));
    result.named += fmt::format(" * ({} / {})^{}", symbol,
                                scaled ? fmt::format("({} * k * KV)", centre) : centre,
                                fit.coefficients[first + 1 + i].name);
  }
  return result;
}

}  // namespace cutatlas
