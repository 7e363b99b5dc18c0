#include "io/fit/fit_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/format/csv_writer.h"
#include "io/format/numbers.h"
#include "io/format/plain_text.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostRowsShown = 100, kWorstRowsShown = 12;

// With its trailing zeros.
std::string four_digits(double value) {
  const bool is_plain = std::abs(value) >= 1e-5 && std::abs(value) < 1e6;
  return is_plain ? fmt::format("{:.{}f}", value, decimals_for(value, 4))
                  : fmt::format("{:.3e}", value);
}

std::vector<std::size_t> rows_to_show(const Fit& fit) {
  std::vector<std::size_t> shown(fit.residuals.size());
  std::iota(shown.begin(), shown.end(), 0);
  if (shown.size() <= kMostRowsShown) return shown;
  const auto miss = [&](std::size_t i) {
    const double residual = fit.residuals[i].residual;
    return fit.trials.rows[i].censored ? residual : std::abs(residual);
  };
  std::partial_sort(
      shown.begin(), shown.begin() + kWorstRowsShown, shown.end(),
      [&](std::size_t a, std::size_t b) { return std::pair(miss(b), a) < std::pair(miss(a), b); });
  shown.resize(kWorstRowsShown);
  return shown;
}

double largest_relative_miss(const Fit& fit) {
  double largest = 0;
  for (std::size_t i = 0; i < fit.residuals.size(); ++i) {
    largest = std::fmax(largest, std::abs(fit.residuals[i].fitted / fit.trials.rows[i].value - 1));
  }
  return largest;
}

}  // namespace

std::string headline(const FitReport& report, const Fit& fit) {
  const Trials& trials = fit.trials;
  const std::string subject =
      fit.adjusts_base()
          ? fmt::format("'{}' against {}", report.name, report.base)
          : fmt::format("of {}", trials.is_life() ? std::string("tool life") : trials.quantity);
  const std::size_t stopped = trials.censored_count();
  const char* unit = trials.computed          ? "samples of"
                     : trials.rows.size() > 1 ? "tests in"
                                              : "test in";
  return fmt::format("{} {}, from {} {} {}{}", words_for(fit.law), subject, trials.rows.size(),
                     unit, report.source,
                     stopped > 0 ? fmt::format(" ({} stopped early: censored)", stopped) : "");
}

std::string quality_in_words(const Fit& fit) {
  if (!fit.has_errors()) {
    return fit.trials.censored_count() > 0 ? "too few finished tests for an error estimate"
                                           : "an exact fit, with no error estimate";
  }
  const std::string share =
      std::isnan(fit.r_squared) ? "" : fmt::format("R² {:.3f}; ", fit.r_squared);
  if (fit.trials.computed) {
    return fmt::format("{}it misses the job by at most {:.3g} %", share,
                       100 * largest_relative_miss(fit));
  }
  const std::string scale =
      fit.mean.logarithmic
          ? fmt::format("in ln({})", fit.trials.is_life() ? "life" : fit.trials.quantity)
          : fit.trials.unit;
  return fmt::format("{}scatter {:.3g}{}{}; {} {} of freedom", share, fit.regression.scatter,
                     scale.empty() ? "" : " ", scale, fit.regression.freedom,
                     fit.regression.freedom == 1 ? "degree" : "degrees");
}

std::string reliability_in_words(const FitReport& report, const Fit& fit) {
  if (!fit.trials.is_life() || !fit.has_errors() || fit.trials.computed) return "";
  return fmt::format("{:g} % of tools reach {:.3g} of the fitted life",
                     100 * report.reliable.reliability,
                     fit.reliable_share(report.reliable.reliability));
}

std::vector<std::string> remarks_on(const FitReport& report, const Fit& fit) {
  std::vector<std::string> remarks{sentence(quality_in_words(fit))};
  if (const std::string share = reliability_in_words(report, fit); !share.empty()) {
    remarks.push_back(sentence(share));
  }
  if (!fit.reason.empty()) remarks.push_back(sentence("why this law: " + fit.reason));
  return remarks;
}

TextGrid parameter_grid(const Fit& fit) {
  const bool with_errors = fit.has_errors() && !fit.trials.computed;
  TextGrid grid{{"parameter", "value"}};
  if (with_errors) {
    grid[0].insert(grid[0].end(),
                   {"standard error", fmt::format("{:g} % interval", 100 * kConfidence)});
  }
  for (const FitParameter& parameter : fit.parameters) {
    grid.push_back({parameter.name, fmt::format("{:.6g}", parameter.value)});
    if (!with_errors) continue;
    grid.back().push_back(four_digits(parameter.standard_error));
    grid.back().push_back(four_digits(parameter.interval.low) + " to " +
                          four_digits(parameter.interval.high));
  }
  return grid;
}

TextGrid residual_grid(const Fit& fit) {
  const Trials& trials = fit.trials;
  std::vector<Factor> factors;
  TextGrid grid{{"row"}};
  for (const Factor factor :
       {Factor::machinability, Factor::diameter, Factor::depth, trials.speed, Factor::feed}) {
    if (!trials.varies(factor)) continue;
    factors.push_back(factor);
    grid[0].push_back(column_header(symbol_of(factor), unit_of(factor)));
  }
  grid[0].insert(grid[0].end(),
                 {column_header(trials.quantity, trials.unit), "fitted", "residual", ""});
  for (const std::size_t i : rows_to_show(fit)) {
    const Trial& trial = trials.rows[i];
    const FitResidual& row = fit.residuals[i];
    std::vector<std::string> cells{std::to_string(trial.row)};
    for (const Factor factor : factors) cells.push_back(significant(trial[factor], 4));
    cells.push_back((trial.censored ? "> " : "") + significant(trial.value, 4));
    cells.push_back(significant(row.fitted, 4));
    cells.push_back(fit.mean.logarithmic ? fmt::format("{:+.1f} %", 100 * std::expm1(row.residual))
                                         : fmt::format("{:+.3g}", row.residual));
    cells.emplace_back(row.suspect ? "suspect" : trial.censored ? "stopped" : "");
    grid.push_back(std::move(cells));
  }
  return grid;
}

TextGrid wear_grid(const TrialTable& table) {
  TextGrid grid{{"curve", "row", column_header("life", table.age_unit), ""}};
  for (const WearCurve& curve : table.curves) {
    const WearLife& found = curve.life;
    const bool usable = found.life > 0;
    const char* remark = !usable          ? "left out: no usable reading"
                         : found.censored ? "censored: stayed below the limit"
                         : found.from_new ? "rough: worn at its first reading"
                                          : "";
    grid.push_back({curve.name, std::to_string(curve.row),
                    usable ? (found.censored ? "> " : "") + significant(found.life, 5) : "",
                    remark});
  }
  return grid;
}

}  // namespace cutatlas
