#include "engine/fit/assess.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

#include "engine/fit/distributions.h"

namespace cutatlas {
namespace {

constexpr double kFalseAlarms = 0.1;    // At most this share of sound tables gets a suspect row.
constexpr double kLeastSuspect = 0.02;  // A smaller relative miss is taken for rounding.

// A stopped test counts with the mean and the variance of the lives beyond its bound.
double explained_share(const Fit& fit) {
  const Regression& regression = fit.regression;
  const auto freedom = static_cast<double>(regression.freedom);
  const auto finished = freedom + static_cast<double>(regression.coefficients.size());
  const double likeliest = std::fmax(regression.scatter * std::sqrt(freedom / finished), 1e-12);
  double count = 0, mean = 0, total = 0, left = 0;
  for (std::size_t i = 0; i < fit.residuals.size(); ++i) {
    double residual = fit.residuals[i].residual, variance = 0;
    double observed = fit.mean.observed(fit.trials.rows[i]);
    if (fit.trials.rows[i].censored) {
      const double z = residual / likeliest, hazard = normal_tail(z).hazard;
      observed += likeliest * hazard - residual;
      residual = likeliest * hazard;
      variance = likeliest * likeliest * std::clamp(1 - hazard * (hazard - z), 0.0, 1.0);
    }
    const double change = observed - mean;
    mean += change / ++count;
    total += change * (observed - mean) + variance;
    left += residual * residual + variance;
  }
  return total > 0 ? 1 - left / total : kUnknown;
}

// A row is judged by the scatter of the others, so that a wild one cannot hide in its own.
void studentise(Fit& fit) {
  const Regression& regression = fit.regression;
  if (regression.freedom < 2 || fit.trials.computed) return;
  const auto freedom = static_cast<double>(regression.freedom);
  const double tail = kFalseAlarms / 2 / static_cast<double>(fit.residuals.size());
  const double threshold = std::max(3.0, student_quantile(1 - tail, regression.freedom - 1));
  for (std::size_t i = 0; i < fit.residuals.size(); ++i) {
    FitResidual& row = fit.residuals[i];
    const Trial& trial = fit.trials.rows[i];
    // A stopped test that the law outlives agrees with it.
    if (regression.leverage[i] > 1 - 1e-6 || (trial.censored && row.residual < 0)) continue;
    const double own = row.residual / (regression.scatter * std::sqrt(1 - regression.leverage[i]));
    row.studentised = own * std::sqrt((freedom - 1) / std::max(freedom - own * own, 1e-4));
    row.suspect = std::abs(row.studentised) > threshold &&
                  std::abs(trial.value - row.fitted) > kLeastSuspect * std::abs(row.fitted);
  }
}

void warn_of_suspects(Fit& fit) {
  std::vector<std::size_t> rows;
  for (std::size_t i = 0; i < fit.residuals.size(); ++i) {
    if (fit.residuals[i].suspect) rows.push_back(fit.trials.rows[i].row);
  }
  if (rows.empty()) return;
  fit.warnings.push_back(fmt::format(
      "{} {} suspect: far from what the other tests predict. Look for a slip or a faulty tool; "
      "no row was left out of the fit",
      rows_in_words(rows), rows.size() == 1 ? "is" : "are"));
}

void warn_of_weakness(Fit& fit) {
  if (!fit.has_errors() && fit.trials.censored_count() > 0) {
    fit.warnings.push_back(
        fmt::format("the finished tests only just fix {}, so there is no error estimate; one more "
                    "would give one",
                    words_for(fit.law)));
  } else if (!fit.has_errors()) {
    fit.warnings.push_back(fmt::format(
        "the tests fix {} exactly, so there is no error estimate; one more test would give one",
        words_for(fit.law)));
  } else if (fit.r_squared < 0.5 && !fit.adjusts_base()) {
    fit.warnings.push_back(fmt::format(
        "the fit explains {} (R² = {:.3f}): most of the variation in {} comes from something that "
        "the law leaves out. Do not rely on it",
        fit.r_squared < 0.1 ? "almost nothing" : "little", fit.r_squared, fit.trials.quantity));
  }
}

// In a seeded order, so that a table's own pattern cannot line up with the folds.
std::vector<Trial> shuffled_sample(const std::vector<Trial>& rows, std::size_t most) {
  std::vector<std::size_t> order(rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::mt19937_64 random(1);
  std::vector<Trial> sample;
  for (std::size_t i = 0; i < std::min(most, rows.size()); ++i) {
    std::swap(order[i], order[i + random() % (order.size() - i)]);
    sample.push_back(rows[order[i]]);
  }
  return sample;
}

}  // namespace

void require_enough_trials(const Trials& trials, FitLaw law, std::size_t coefficients) {
  const std::size_t stopped = trials.censored_count();
  const std::size_t finished = trials.rows.size() - stopped;
  if (finished >= coefficients) return;
  throw Unidentified(
      fmt::format("{} needs at least {} finished {}, and the table has {}{}", words_for(law),
                  coefficients, coefficients == 1 ? "test" : "tests", finished,
                  stopped > 0 ? fmt::format(" besides {} stopped early", stopped) : ""),
      "'cutatlas plan JOB --after TESTS' proposes the best next tests");
}

void assess(Fit& fit) {
  for (const Trial& trial : fit.trials.rows) {
    const double expected = fit.mean.expected(trial, fit.regression.coefficients);
    fit.residuals.push_back({.fitted = fit.mean.logarithmic ? std::exp(expected) : expected,
                             .residual = fit.mean.observed(trial) - expected});
  }
  fit.r_squared = explained_share(fit);
  studentise(fit);
  warn_of_weakness(fit);
  warn_of_suspects(fit);
}

double cross_validate(const Fit& fit) {
  if (!fit.has_errors()) return kUnknown;
  const std::vector<Trial> rows = shuffled_sample(fit.trials.rows, 5000);
  const std::size_t folds = rows.size() <= 100 ? rows.size() : 10;
  const bool in_own_unit = fit.mean.logarithmic && !fit.trials.is_life();
  double squares = 0;
  for (std::size_t fold = 0; fold < folds; ++fold) {
    std::vector<Trial> kept;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (i % folds != fold) kept.push_back(rows[i]);
    }
    // A bell that drifts without this fold still predicts it; only a lost rank leaves no answer.
    const Regression without = regress(fit.mean, kept, fit.regression.coefficients, 40);
    for (std::size_t i = fold; i < rows.size(); i += folds) {
      if (without.leverage.empty()) {
        squares += 2 * std::pow(fit.regression.scatter * (in_own_unit ? rows[i].value : 1), 2);
        continue;
      }
      const double expected = fit.mean.expected(rows[i], without.coefficients);
      const double miss =
          in_own_unit ? rows[i].value - std::exp(expected) : fit.mean.observed(rows[i]) - expected;
      if (!rows[i].censored || miss > 0) squares += miss * miss;
    }
  }
  return std::sqrt(squares / static_cast<double>(rows.size()));
}

}  // namespace cutatlas
