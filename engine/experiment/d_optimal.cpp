#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/experiment/designs.h"
#include "engine/experiment/exchange.h"

namespace cutatlas {
namespace {

// The derivatives of ln(life) by the coefficients of a law: a row of the design matrix.
class DesignRows {
 public:
  // `all` holds every test that has been or may be run.
  DesignRows(const Model& model, const std::vector<TestRegion>& regions, const Trials& all,
             FitLaw law)
      : model_(model), regions_(regions), law_(law) {
    for (const Factor factor :
         {Factor::cutting_speed, Factor::feed, Factor::depth, Factor::diameter}) {
      if (!all.varies(factor) || (law == FitLaw::bell && factor != Factor::diameter)) continue;
      terms_.emplace_back(factor, all.centre(factor));
    }
  }

  [[nodiscard]] std::size_t size() const {
    return (1 + terms_.size()) * (law_ == FitLaw::bell ? kBellFigures : 1);
  }

  Matrix of(const std::vector<Trial>& trials) {
    Matrix design;
    for (const Trial& trial : trials) {
      std::vector<double> powers{1};
      for (const auto& [factor, centre] : terms_)
        powers.push_back(std::log(trial[factor] / centre));
      design.append(law_ == FitLaw::bell ? bell_row(trial, powers) : powers);
    }
    return design;
  }

 private:
  std::vector<double> bell_row(const Trial& trial, const std::vector<double>& powers) {
    const Point point = point_of(trial);
    if (point[kDiameter] != point_[kDiameter] || point[kMachinability] != point_[kMachinability]) {
      point_ = point;
      bell_ = model_.bell() ? bell_at(model_, point) : bell_filling_region(point[kDiameter]);
    }
    std::vector<double> row;
    for (const double slope :
         bell_response(bell_, trial[Factor::spindle_speed], trial[Factor::feed]).slopes) {
      for (const double power : powers) row.push_back(slope * power);
    }
    return row;
  }

  // The first guess where the job has no bell.
  [[nodiscard]] BellShape bell_filling_region(double diameter) const {
    const auto gap = [&](const TestRegion& region) {
      return std::abs(std::log(region.point()[kDiameter] / diameter));
    };
    const TestRegion& nearest = *std::min_element(
        regions_.begin(), regions_.end(),
        [&](const TestRegion& a, const TestRegion& b) { return gap(a) < gap(b); });
    const double speed = std::midpoint(nearest.speeds().front(), nearest.speeds().back());
    const double feed = std::midpoint(nearest.feeds().front(), nearest.feeds().back());
    return {1, speed, feed, speed / 2, feed / 2};
  }

  const Model& model_;
  const std::vector<TestRegion>& regions_;
  FitLaw law_;
  std::vector<std::pair<Factor, double>> terms_;  // With the centre of each.
  Point point_;                                   // Where `bell_` holds.
  BellShape bell_{};
};

// The fewest tests that fix the law, or 0 if no number of these candidates does.
std::size_t tests_still_needed(const Matrix& candidates, const Matrix& fixed) {
  for (std::size_t count = 1; count <= candidates.columns(); ++count) {
    if (fixed.rows() + count < candidates.columns()) continue;
    Matrix design = fixed;
    for (const std::size_t row : choose_d_optimal(candidates, fixed, count, 1)) {
      design.append(candidates[row]);
    }
    if (information_of(design)) return count;
  }
  return 0;
}

}  // namespace

std::vector<Trial> d_optimal_tests(const Model& model, const Model& guide,
                                   const std::vector<Point>& points, const PlanOptions& options,
                                   FitLaw law) {
  std::vector<TestRegion> regions;
  std::vector<Trial> candidates;
  for (const Point& point : points) {
    const std::vector<Regime> regimes =
        regions.emplace_back(guide, point, options.ranges).allowed();
    const std::vector<std::uint8_t> allowed = within_limits(model, point, regimes);
    for (std::size_t i = 0; i < regimes.size(); ++i) {
      if (allowed[i] != 0) candidates.push_back(trial_at(point, regimes[i]));
    }
  }
  if (candidates.empty()) throw InputError("the job's limits allow none of the useful tests");
  // A stopped test tells much less than a finished one, so the plan does not count on it.
  std::vector<Trial> finished = options.done ? options.done->rows : std::vector<Trial>{};
  std::erase_if(finished, [](const Trial& trial) { return trial.censored; });
  Trials all{.rows = candidates};
  all.rows.insert(all.rows.end(), finished.begin(), finished.end());

  DesignRows rows(guide, regions, all, law);
  const Matrix offered = rows.of(candidates);
  Matrix design = rows.of(finished);
  // By default, enough to estimate the scatter too.
  const std::size_t usual = std::max(2 * rows.size(), rows.size() + 5);
  const std::size_t count =
      options.tests.value_or(std::max<std::size_t>(usual - std::min(usual, finished.size()), 4));
  std::vector<Trial> tests;
  for (const std::size_t row : choose_d_optimal(offered, design, count, options.seed)) {
    tests.push_back(candidates[row]);
    design.append(offered[row]);
  }
  if (information_of(design)) return tests;

  const std::size_t needed = tests_still_needed(offered, rows.of(finished));
  if (needed == 0) {
    throw InputError(fmt::format("the job's limits and steps leave too few speeds or feeds to fix "
                                 "the {} parameters of {}",
                                 rows.size(), words_for(law)),
                     law == FitLaw::bell ? "plan for the power law, with --law power"
                                         : "widen the limits, or plan for other diameters");
  }
  throw InputError(
      fmt::format("{} has {} parameters here, so it needs at least {} {}tests", words_for(law),
                  rows.size(), needed, finished.empty() ? "" : "more "),
      "raise --tests");
}

}  // namespace cutatlas
