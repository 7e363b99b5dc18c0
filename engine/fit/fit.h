// A fitted law: its figures, how sure they are, and how well it describes the tests.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "engine/base/error.h"
#include "engine/fit/regression.h"
#include "engine/fit/trials.h"
#include "engine/job/job.h"

namespace cutatlas {

constexpr double kConfidence = 0.95;

// The last two adjust a base model instead of standing alone.
enum class FitLaw : std::uint8_t { bell, power, linear, quadratic, machinability, correction };

[[nodiscard]] const char* name_of(FitLaw law);
[[nodiscard]] const char* words_for(FitLaw law);  // "the bell law"

// The tests do not fix the law, so there is no model.
class Unidentified : public InputError {
 public:
  using InputError::InputError;
};

// A figure of the law as people write it. The last three are unknown for an exact fit.
struct FitParameter {
  std::string name;
  double value = 0;
  double standard_error = kUnknown;
  Interval interval;
};

// A coefficient of the regression, as a job can name it.
struct FitCoefficient {
  std::string name;
  bool logarithmic = false;  // The named figure is the exponential of the coefficient.
};

struct FitFormula {
  std::string key;    // "peak_life", "minutes", or the name of a response.
  std::string plain;  // With the numbers written in.
  std::string named;  // The same law through `Fit::coefficients`.
};

struct FitResidual {
  double fitted = 0;
  double residual = 0;            // Measured less fitted; of the logarithms if the law is.
  double studentised = kUnknown;  // In standard deviations of the other trials.
  bool suspect = false;
};

// How one law fared in the choice between laws.
struct FitCandidate {
  FitLaw law = FitLaw::power;
  double error = kUnknown;  // Root mean square on held-out trials: of ln(life), or of a response.
  std::string refusal;      // Why it could not be fitted, if so.
};

struct Fit {
  FitLaw law = FitLaw::power;
  Trials trials;
  std::vector<Factor> factors;  // Those that the law has a term in.
  RegressionLaw mean;
  Regression regression;

  std::vector<FitParameter> parameters;
  std::vector<FitCoefficient> coefficients;
  std::vector<FitFormula> formulas;

  double r_squared = kUnknown;  // On the scale of the residuals.
  std::vector<FitResidual> residuals;
  std::vector<std::string> warnings;
  std::vector<FitCandidate> candidates;  // Empty where the user named the law.
  std::string reason;                    // For the choice among the candidates.

  [[nodiscard]] double predict(const Trial& trial) const;  // In the unit of the trials.
  [[nodiscard]] bool has_errors() const { return regression.freedom > 0; }
  [[nodiscard]] bool adjusts_base() const { return formulas.empty(); }
  [[nodiscard]] bool has_term(Factor factor) const;
  [[nodiscard]] const FitParameter& parameter(const std::string& name) const;

  // Reports the sum of the coefficients with these weights, or else its exponential.
  void report(std::string name, std::span<const double> weights, bool exponential);
  void report(std::string name, std::size_t coefficient, bool exponential);

  // The share of the fitted life that a share `reliability` of new tools will reach. It allows for
  // the error of the law itself, as it is on average over the tests.
  [[nodiscard]] double reliable_share(double reliability) const;

  // What the tests covered, rounded outward.
  [[nodiscard]] std::vector<TestedRange> tested() const;

  // For a bell or power law of tool life: the [life] of a job.
  [[nodiscard]] Life life() const;
};

// A coefficient for a formula, with more digits than any fit deserves.
[[nodiscard]] std::string formula_number(double value);

}  // namespace cutatlas
