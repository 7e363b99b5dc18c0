// Maximum likelihood for a law with normal scatter, from trials of which some may be censored.
// With none censored it is least squares.
#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "engine/fit/matrix.h"
#include "engine/fit/trials.h"

namespace cutatlas {

// What a law expects of a trial. It also writes its derivative by each coefficient.
using MeanFunction = std::function<double(const Trial& trial, std::span<const double> coefficients,
                                          std::span<double> gradient)>;

struct RegressionLaw {
  MeanFunction mean;
  bool logarithmic = true;                                        // The mean is that of ln(value).
  double longest_step = std::numeric_limits<double>::infinity();  // In any one coefficient.

  [[nodiscard]] double observed(const Trial& trial) const;
  [[nodiscard]] double expected(const Trial& trial, std::span<const double> coefficients) const;
};

struct Regression {
  std::vector<double> coefficients;
  bool identified = false;  // It converged, and the uncensored trials alone fix every coefficient.
  double deviance = 0;      // Twice the negative log-likelihood, but for a constant.
  std::size_t freedom = 0;  // Uncensored trials less coefficients.
  double scatter = kUnknown;     // The standard deviation of one trial; unknown with no freedom.
  Matrix unit_covariance;        // Of the coefficients, for a scatter of 1.
  std::vector<double> leverage;  // Of each trial.

  // The standard error of the sum of the coefficients with these weights.
  [[nodiscard]] double error_of(std::span<const double> weights) const;
  [[nodiscard]] double error_of(std::size_t coefficient) const;
};

// By Levenberg-Marquardt steps from `start`, so the answer is the optimum nearest to it.
[[nodiscard]] Regression regress(const RegressionLaw& law, std::span<const Trial> trials,
                                 std::vector<double> start, int most_steps = 300);

// The deviance at given coefficients, with the scatter that suits them best.
[[nodiscard]] double deviance_at(const RegressionLaw& law, std::span<const Trial> trials,
                                 std::span<const double> coefficients);

}  // namespace cutatlas
