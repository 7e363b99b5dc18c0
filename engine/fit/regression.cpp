#include "engine/fit/regression.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "engine/fit/distributions.h"

namespace cutatlas {
namespace {

// One trial's negative log-likelihood at the standardised residual z, with two derivatives.
struct Loss {
  double value, slope, curvature;
};

Loss loss_at(double z, bool censored) {
  if (!censored) return {z * z / 2, z, 1};
  const NormalTail tail = normal_tail(z);
  return {-tail.log_probability, tail.hazard, std::clamp(tail.hazard * (tail.hazard - z), 0., 1.)};
}

// The law and its derivatives at one set of coefficients.
class Likelihood {
 public:
  Likelihood(const RegressionLaw& law, std::span<const Trial> trials, std::vector<double> at)
      : trials_(trials),
        coefficients_(std::move(at)),
        jacobian_(trials.size(), coefficients_.size()) {
    for (std::size_t i = 0; i < trials.size(); ++i) {
      const double observed = law.observed(trials[i]);
      residuals_.push_back(observed - law.mean(trials[i], coefficients_, jacobian_[i]));
      resolution_ = std::max(resolution_, 1e-12 * std::abs(observed));
      failures_ += trials[i].censored ? 0 : 1;
    }
  }

  [[nodiscard]] const std::vector<double>& coefficients() const { return coefficients_; }

  [[nodiscard]] double loss(double scatter) const {
    double sum = 0;
    for (std::size_t i = 0; i < trials_.size(); ++i) sum += loss_of(i, scatter).value;
    return sum;
  }

  // The likelihood is concave in 1/scatter, so Newton's method finds its one maximum.
  [[nodiscard]] double best_scatter() const {
    double squares = 0;
    for (std::size_t i = 0; i < trials_.size(); ++i) {
      if (!trials_[i].censored || residuals_[i] > 0) squares += residuals_[i] * residuals_[i];
    }
    const auto failures = static_cast<double>(failures_);
    double scatter = std::sqrt(squares / failures);
    for (int step = 0; step < 50 && failures_ < trials_.size() && scatter > resolution_; ++step) {
      double slope = -failures, curvature = failures;
      for (std::size_t i = 0; i < trials_.size(); ++i) {
        const double z = residuals_[i] / scatter;
        const Loss part = loss_of(i, scatter);
        slope += z * part.slope;
        curvature += z * z * part.curvature;
      }
      scatter /= std::max(1 - slope / curvature, 0.1);
      if (std::abs(slope) < 1e-12 * curvature) break;
    }
    return std::max(scatter, resolution_);
  }

  [[nodiscard]] double deviance() const {
    const double scatter = best_scatter();
    return 2 * (loss(scatter) + static_cast<double>(failures_) * std::log(scatter));
  }

  // A damped Gauss-Newton step at a fixed scatter.
  [[nodiscard]] std::vector<double> step(double scatter, double damping) const {
    std::vector<double> target(trials_.size());
    for (std::size_t i = 0; i < trials_.size(); ++i) {
      const Loss part = loss_of(i, scatter);
      if (part.curvature > 0) target[i] = scatter * part.slope / std::sqrt(part.curvature);
    }
    return least_squares(weighted_jacobian(scatter), target, damping);
  }

  [[nodiscard]] bool predicts_as(const Likelihood& other, double scatter) const {
    const double tolerance = std::max(1e-7 * scatter, resolution_);
    return std::equal(residuals_.begin(), residuals_.end(), other.residuals_.begin(),
                      [&](double a, double b) { return std::abs(a - b) <= tolerance; });
  }

  [[nodiscard]] Regression summarise(bool converged) const {
    Regression result{.coefficients = coefficients_, .deviance = deviance()};
    Matrix of_failures;
    for (std::size_t i = 0; i < trials_.size(); ++i) {
      if (!trials_[i].censored) of_failures.append(jacobian_[i]);
    }
    if (!std::isfinite(result.deviance) || !information_of(of_failures)) return result;
    const double scatter = best_scatter();
    const Matrix weighted = weighted_jacobian(scatter);
    const std::optional<Information> information = information_of(weighted);
    if (!information) return result;

    result.identified = converged;
    result.freedom = failures_ - coefficients_.size();
    if (result.freedom > 0) {  // The likeliest scatter is too small, by this much in least squares.
      result.scatter = scatter * std::sqrt(static_cast<double>(failures_) / result.freedom);
    }
    for (std::size_t i = 0; i < trials_.size(); ++i) {
      result.leverage.push_back(quadratic_form(information->inverse, weighted[i]));
    }
    result.unit_covariance = information->inverse;
    if (failures_ < trials_.size()) allow_for_unknown_scatter(result.unit_covariance, scatter);
    return result;
  }

 private:
  [[nodiscard]] Loss loss_of(std::size_t trial, double scatter) const {
    return loss_at(residuals_[trial] / scatter, trials_[trial].censored);
  }

  [[nodiscard]] Matrix weighted_jacobian(double scatter) const {
    Matrix weighted = jacobian_;
    for (std::size_t i = 0; i < trials_.size(); ++i) {
      if (!trials_[i].censored) continue;
      const double weight = std::sqrt(loss_of(i, scatter).curvature);
      for (double& entry : weighted[i]) entry *= weight;
    }
    return weighted;
  }

  // Censoring ties the coefficients to the scatter. This inverts the information of both, by
  // blocks.
  void allow_for_unknown_scatter(Matrix& covariance, double scatter) const {
    std::vector<double> cross(coefficients_.size());
    double own = 0;
    for (std::size_t i = 0; i < trials_.size(); ++i) {
      const double z = residuals_[i] / scatter;
      const Loss part = loss_of(i, scatter);
      own += z * (part.slope + z * part.curvature);
      for (std::size_t j = 0; j < cross.size(); ++j) {
        cross[j] += jacobian_[i][j] * z * part.curvature;
      }
    }
    const std::vector<double> pull = multiply(covariance, cross);
    const double remaining = own - dot(cross, pull);
    if (remaining < 1e-6) return;  // An exact fit has no scatter to be unsure of.
    for (std::size_t i = 0; i < pull.size(); ++i) {
      for (std::size_t j = 0; j < pull.size(); ++j)
        covariance[i][j] += pull[i] * pull[j] / remaining;
    }
  }

  std::span<const Trial> trials_;
  std::vector<double> coefficients_;
  Matrix jacobian_;
  std::vector<double> residuals_;
  std::size_t failures_ = 0;
  double resolution_ = 1e-13;  // Residuals below this are rounding.
};

std::vector<double> advance(std::vector<double> from, std::span<const double> step,
                            double longest) {
  double share = 1;
  for (const double part : step) share = std::min(share, longest / std::abs(part));
  for (std::size_t j = 0; j < from.size(); ++j) from[j] += share * step[j];
  return from;
}

}  // namespace

double RegressionLaw::observed(const Trial& trial) const {
  return logarithmic ? std::log(trial.value) : trial.value;
}

double RegressionLaw::expected(const Trial& trial, std::span<const double> coefficients) const {
  std::vector<double> unused(coefficients.size());
  return mean(trial, coefficients, unused);
}

double Regression::error_of(std::span<const double> weights) const {
  return scatter * std::sqrt(quadratic_form(unit_covariance, weights));
}

double Regression::error_of(std::size_t coefficient) const {
  return scatter * std::sqrt(unit_covariance[coefficient][coefficient]);
}

Regression regress(const RegressionLaw& law, std::span<const Trial> trials,
                   std::vector<double> start, int most_steps) {
  constexpr double kLeastDamping = 1e-6, kMostDamping = 1e8;
  Likelihood here(law, trials, std::move(start));
  double damping = 0;
  bool converged = false;
  for (int step = 0; step < most_steps && !converged; ++step) {
    const double scatter = here.best_scatter();
    if (!std::isfinite(scatter)) break;
    Likelihood next(law, trials,
                    advance(here.coefficients(), here.step(scatter, damping), law.longest_step));
    converged = damping == 0 && next.predicts_as(here, scatter);
    if (next.loss(scatter) < here.loss(scatter)) {
      here = std::move(next);
      damping = damping > kLeastDamping ? damping / 10 : 0;
    } else {
      damping = std::max(30 * damping, kLeastDamping);
      converged = converged || damping > kMostDamping;  // No step downhill is left.
    }
  }
  return here.summarise(converged);
}

double deviance_at(const RegressionLaw& law, std::span<const Trial> trials,
                   std::span<const double> coefficients) {
  return Likelihood(law, trials, {coefficients.begin(), coefficients.end()}).deviance();
}

}  // namespace cutatlas
