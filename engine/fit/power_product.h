// A constant times powers of factors: the whole of a power law, and each figure of a bell.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "engine/fit/fit.h"

namespace cutatlas {

// Its coefficients follow each other from `first`: the logarithm of its value at the centre of the
// tests, then an exponent for each term. Measured from the centre they are nearly uncorrelated.
struct PowerProduct {
  struct Term {
    Factor factor;
    double centre;
    bool over_machinability = false;  // The factor counts as its value / (k·KV).
  };

  std::size_t first = 0;
  std::vector<Term> terms;

  [[nodiscard]] std::size_t size() const { return 1 + terms.size(); }

  // The logarithm. It is linear in the coefficients; `slopes` gets the derivative by each of them.
  double log_value(const Trial& trial, std::span<const double> coefficients,
                   std::span<double> slopes) const;

  // The weights that turn `count` coefficients into the logarithm of the plain constant.
  [[nodiscard]] std::vector<double> constant_weights(std::size_t count) const;

  // As a formula, with `scale` (such as " * k") after the constant. Its named form needs the
  // product's own entries in `fit.coefficients`.
  [[nodiscard]] FitFormula formula(const Fit& fit, std::string key, const std::string& scale) const;
};

}  // namespace cutatlas
