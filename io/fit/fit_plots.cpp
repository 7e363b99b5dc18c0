#include "io/fit/fit_plots.h"

#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <map>

#include "io/format/labels.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostMarks = 1000;  // In a plot; a longer table is thinned.
constexpr std::size_t kMostGroups = 6;

PlotAxis factor_axis(Factor factor) {
  return {label_with_unit(name_of(factor), unit_of(factor), Language::english)};
}

PlotAxis value_axis(const Fit& fit) {
  return {label_with_unit(fit.trials.quantity, fit.trials.unit, Language::english),
          fit.mean.logarithmic};
}

void add_marks(Plot& plot, const Fit& fit, const std::vector<std::size_t>& rows,
               const std::function<PlotPoint(const Trial&, const FitResidual&)>& place) {
  // Steps of the golden ratio thin evenly, without falling in with a pattern in the rows.
  const double kept = static_cast<double>(kMostMarks) / static_cast<double>(rows.size());
  for (const std::size_t i : rows) {
    const Trial& trial = fit.trials.rows[i];
    const FitResidual& row = fit.residuals[i];
    if (!row.suspect && std::fmod(0.6180339887 * static_cast<double>(i), 1) >= kept) continue;
    plot.marks.push_back(
        {place(trial, row), trial.censored, row.suspect,
         fmt::format("row {}: {}{}, fitted {}", trial.row, trial.censored ? "> " : "",
                     significant(trial.value, 4), significant(row.fitted, 4))});
  }
}

Plot plot_along(const Fit& fit, const std::vector<std::size_t>& rows, const Trials& group,
                Factor factor, const std::string& where) {
  const Factor speed = fit.has_term(Factor::cutting_speed)   ? Factor::cutting_speed
                       : fit.has_term(Factor::spindle_speed) ? Factor::spindle_speed
                                                             : group.speed;
  Trial centre;
  for (const Factor other : kFactors) {
    centre[other] = group.varies(other) ? group.centre(other) : group.rows[0][other];
  }
  const auto law_at = [&](double value) {
    Trial trial = centre;
    trial[factor] = value;
    trial.derive_speed(speed);
    return fit.predict(trial);
  };
  Plot plot{fmt::format("Against the {}{}", words_for(factor), where), factor_axis(factor),
            value_axis(fit)};
  plot.x.logarithmic = fit.law == FitLaw::power;
  const Interval range = group.range(factor);
  std::vector<PlotPoint>& curve = plot.curves.emplace_back();
  for (int step = 0; step <= 60; ++step) {
    const double value = std::lerp(range.low, range.high, step / 60.0);
    curve.push_back({value, law_at(value)});
  }
  add_marks(plot, fit, rows, [&](const Trial& trial, const FitResidual& row) {
    const double law = law_at(trial[factor]);
    return PlotPoint{trial[factor],
                     fit.mean.logarithmic ? law * std::exp(row.residual) : law + row.residual};
  });
  return plot;
}

std::vector<Factor> plotted_factors(const Fit& fit) {
  if (!fit.adjusts_base()) return fit.factors;
  return {fit.trials.speed, Factor::feed, Factor::depth, Factor::diameter};
}

}  // namespace

std::vector<Plot> law_plots(const Fit& fit) {
  // A bell moves with the diameter and the material, so each pair of them has plots of its own.
  const bool moves = fit.law == FitLaw::bell || fit.adjusts_base();
  std::map<std::pair<double, double>, std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < fit.trials.rows.size(); ++i) {
    const Point point = point_of(fit.trials.rows[i]);
    groups[moves ? std::pair(point[kMachinability], std::fmax(point[kDiameter], 0))
                 : std::pair(0.0, 0.0)]
        .push_back(i);
  }
  if (groups.size() > kMostGroups) return {};
  std::vector<Plot> plots;
  for (const auto& [key, rows] : groups) {
    Trials group{.speed = fit.trials.speed};
    for (const std::size_t i : rows) group.rows.push_back(fit.trials.rows[i]);
    std::string where = key.second > 0 ? fmt::format(", d {:g} mm", key.second) : "";
    if (moves && key.first != 1) where += fmt::format(", k {:g}", key.first);
    for (const Factor factor : plotted_factors(fit)) {
      if (group.varies(factor)) plots.push_back(plot_along(fit, rows, group, factor, where));
    }
  }
  return plots;
}

std::vector<Plot> residual_plots(const Fit& fit) {
  std::vector<std::size_t> rows(fit.residuals.size());
  Interval fitted;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i] = i;
    fitted.include(fit.residuals[i].fitted);
  }
  const PlotAxis fitted_axis{"Fitted", fit.mean.logarithmic};
  std::vector<Plot> plots{{"Measured against fitted", fitted_axis, value_axis(fit)}};
  plots[0].guide = {{fitted.low, fitted.low}, {fitted.high, fitted.high}};
  add_marks(plots[0], fit, rows, [](const Trial& trial, const FitResidual& row) {
    return PlotPoint{row.fitted, trial.value};
  });

  const auto against = [&](const std::string& what, PlotAxis axis, const auto& along) {
    Plot plot{"Residuals against the " + what,
              std::move(axis),
              {fit.mean.logarithmic ? "ln(measured / fitted)" : "Measured less fitted"}};
    Interval span;
    add_marks(plot, fit, rows, [&](const Trial& trial, const FitResidual& row) {
      span.include(along(trial, row));
      return PlotPoint{along(trial, row), row.residual};
    });
    plot.guide = {{span.low, 0}, {span.high, 0}};
    plots.push_back(std::move(plot));
  };
  against("fitted value", fitted_axis,
          [](const Trial&, const FitResidual& row) { return row.fitted; });
  against("order of the tests", {"Row"},
          [](const Trial& trial, const FitResidual&) { return static_cast<double>(trial.row); });
  for (const Factor factor : plotted_factors(fit)) {
    if (!fit.trials.varies(factor)) continue;
    against(words_for(factor), factor_axis(factor),
            [&](const Trial& trial, const FitResidual&) { return trial[factor]; });
  }
  return plots;
}

Plot wear_plot(const TrialTable& table) {
  Plot plot{"Wear curves and the limit", {"Cutting so far, " + table.age_unit}, {"Wear, mm"}};
  double oldest = 0;
  for (const WearCurve& curve : table.curves) {
    std::vector<PlotPoint>& line = plot.curves.emplace_back();
    for (const WearReading& reading : curve.readings) {
      if (std::isnan(reading.wear)) continue;
      line.push_back({reading.age, reading.wear});
      oldest = std::max(oldest, reading.age);
    }
    if (curve.life.life <= 0) continue;
    plot.marks.push_back({{curve.life.life, curve.life.censored ? line.back().y : table.wear_limit},
                          curve.life.censored,
                          false,
                          fmt::format("{}: {}", curve.name, significant(curve.life.life, 4))});
  }
  plot.guide = {{0, table.wear_limit}, {oldest, table.wear_limit}};
  return plot;
}

}  // namespace cutatlas
