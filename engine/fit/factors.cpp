#include "engine/fit/factors.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/base/words.h"

namespace cutatlas {
namespace {

// Bounds on the factor by which its likeness to the others inflates the variance of an effect.
constexpr double kInflationToWarn = 20;
constexpr double kInflationToRefuse = 500;

struct Likeness {
  double inflation = 1;
  std::vector<std::string> factors;  // Those that take part.
};

// Of the finished trials, each column less its mean.
std::vector<std::vector<double>> centred_columns(const Fit& fit, bool logarithms) {
  std::vector<std::vector<double>> columns;
  for (const Factor factor : fit.factors) {
    std::vector<double>& column = columns.emplace_back();
    double sum = 0;
    for (const Trial& trial : fit.trials.rows) {
      if (trial.censored) continue;
      sum += column.emplace_back(logarithms ? std::log(trial[factor]) : trial[factor]);
    }
    for (double& value : column) value -= sum / static_cast<double>(column.size());
  }
  return columns;
}

// Regresses one factor on those before it.
Likeness likeness_of(const Fit& fit, const std::vector<std::vector<double>>& columns,
                     std::size_t index) {
  const std::vector<double>& own = columns[index];
  Matrix others(own.size(), index);
  for (std::size_t i = 0; i < own.size(); ++i) {
    for (std::size_t j = 0; j < index; ++j) others[i][j] = columns[j][i];
  }
  const std::vector<double> slopes = least_squares(others, own, 1e-14);
  double left = 0;
  for (std::size_t i = 0; i < own.size(); ++i) left += std::pow(own[i] - dot(others[i], slopes), 2);

  Likeness likeness{.inflation = dot(own, own) / left};
  for (std::size_t j = 0; j < index; ++j) {
    if (slopes[j] * slopes[j] * dot(columns[j], columns[j]) > 0.01 * dot(own, own)) {
      likeness.factors.emplace_back(words_for(fit.factors[j]));
    }
  }
  likeness.factors.emplace_back(words_for(fit.factors[index]));
  return likeness;
}

}  // namespace

void choose_factors(Fit& fit, Factor speed) {
  const Trials& trials = fit.trials;
  for (const Factor factor : {speed, Factor::feed, Factor::depth, Factor::diameter}) {
    const bool is_decision = factor == speed || factor == Factor::feed;
    if (trials.leaves_out(factor)) continue;
    if (trials.varies(factor)) {
      fit.factors.push_back(factor);
    } else if (trials.knows(factor) && (is_decision || !trials.computed)) {
      fit.warnings.push_back(fmt::format(
          "the {} never varies: the law has no term in it, and was tested only at {:.4g} {}",
          words_for(factor), trials.rows[0][factor], unit_of(factor)));
    } else if (is_decision) {
      fit.warnings.push_back(fmt::format(
          "the table gives no {0}, so it never varies: the law has no term in it, and holds only "
          "at the {0} of the tests",
          factor == speed ? "speed" : "feed"));
    }
  }
  if (!trials.knows(Factor::diameter) &&
      (speed == Factor::spindle_speed || fit.law == FitLaw::bell)) {
    fit.warnings.emplace_back(
        "the table gives no diameter: the law holds only at that of the tests, and no job can "
        "check it. Give --diameter");
  }
  const double machinability = trials.rows.at(0)[Factor::machinability];
  if (trials.is_life() && machinability != 1 && !trials.varies(Factor::machinability)) {
    fit.warnings.push_back(fmt::format(
        "the tested material has machinability {:g} in this model, so a job must say so in [grid]",
        machinability));
  }
  if (fit.factors.empty()) {
    throw Unidentified("speed, feed, depth and diameter never vary, so there is no law to fit",
                       "test at other speeds and feeds; 'cutatlas plan' proposes some");
  }
}

void check_independence(Fit& fit) {
  Likeness worst;
  // In logarithms for factors in proportion, and plainly for factors raised in equal steps.
  for (const bool logarithms : {true, false}) {
    const std::vector<std::vector<double>> columns = centred_columns(fit, logarithms);
    for (std::size_t index = 1; index < columns.size(); ++index) {
      Likeness likeness = likeness_of(fit, columns, index);
      if (likeness.inflation > worst.inflation && likeness.factors.size() > 1) {
        worst = std::move(likeness);
      }
    }
  }
  const std::string names = list_in_words(worst.factors);
  if (worst.inflation > kInflationToRefuse) {
    throw Unidentified(
        fmt::format("{} vary together, so their effects cannot be told apart", names),
        "add tests that change one of them alone, or leave one out with --without FACTOR");
  }
  if (worst.inflation > kInflationToWarn) {
    fit.warnings.push_back(fmt::format(
        "{} nearly vary together (correlation {:.3f}), so their separate effects are unsure; add "
        "tests that change one of them alone",
        names, std::sqrt(1 - 1 / worst.inflation)));
  }
}

}  // namespace cutatlas
