#include "engine/experiment/plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "engine/experiment/designs.h"
#include "engine/experiment/levels.h"
#include "engine/experiment/review_plan.h"
#include "engine/fit/laws.h"
#include "engine/formula/scalar_evaluator.h"
#include "engine/model/check_job.h"
#include "engine/optimum/solver.h"

namespace cutatlas {
namespace {

std::vector<double> distinct_values(const Trials& trials, Factor factor) {
  std::vector<double> values;
  for (const Trial& trial : trials.rows) values.push_back(trial[factor]);
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

// For drills, both ends of the grid and its middle, where the job has a regime. For turning, one
// bar: its diameter matters only through the cutting speed.
std::vector<double> usual_diameters(const Model& model, Point point) {
  std::vector<double> diameters = spread_over(model.job().grid[kDiameter].values, 200);
  std::vector<double> workable;
  Solver solver(model);
  for (const double diameter : diameters) {
    point[kDiameter] = diameter;
    const Status status = solver.solve(Points::repeat(point)).status[0];
    if (status == Status::optimal || status == Status::unbounded) workable.push_back(diameter);
  }
  if (!workable.empty()) diameters = workable;
  const double middle = nearest_value(diameters, std::sqrt(diameters.front() * diameters.back()));
  if (model.job().grid.has(kDepth)) return {middle};
  if (diameters.size() <= 3) return diameters;
  return {diameters.front(), std::clamp(middle, diameters[1], diameters[diameters.size() - 2]),
          diameters.back()};
}

std::vector<Point> points_to_test(const Model& model, const PlanOptions& options, FitLaw law) {
  const Grid& grid = model.job().grid;
  const bool turning = model.job().grid.has(kDepth);
  if (!turning && !options.depths.empty())
    throw InputError("a " + model.job().operation + " job has no --depth");
  // A sequel stays with the material, drills and depths of the tests so far.
  const auto so_far = [&](Factor factor) {
    const bool known = options.done && options.done->knows(factor);
    return known ? spread_over(distinct_values(*options.done, factor), 12) : std::vector<double>{};
  };
  const std::vector<double> materials = so_far(Factor::machinability);
  const double machinability = options.machinability.value_or(
      nearest_value(materials.empty() ? grid[kMachinability].values : materials, 1));

  std::vector<double> depths = options.depths.empty() ? so_far(Factor::depth) : options.depths;
  if (depths.empty()) depths = spread_over(grid[kDepth].values, law == FitLaw::bell ? 1 : 2);
  if (!turning || depths.empty()) depths = {kNotGiven};
  std::vector<double> diameters =
      options.diameters.empty() ? so_far(Factor::diameter) : options.diameters;
  if (diameters.empty()) diameters = usual_diameters(model, {machinability, 0, depths.back()});

  std::vector<Point> points;
  for (const double diameter : diameters) {
    for (const double depth : depths) {
      const Point& point = points.emplace_back(Point{machinability, diameter, depth});
      const Diagnostics faults = check_points(model, Points::repeat(point));
      if (!faults.empty()) throw InputError(faults);
    }
  }
  return points;
}

// A table of tests may leave out what the job leaves no doubt about.
Trials completed(Trials done, const Job& job) {
  for (const auto& [factor, axis] :
       {std::pair{Factor::diameter, &job.grid[kDiameter]}, {Factor::depth, &job.grid[kDepth]}}) {
    const bool applies = !axis->values.empty();
    if (applies && done.knows(factor)) continue;
    if (axis->values.size() > 1) {
      throw InputError(fmt::format("the tests so far do not give their {}", words_for(factor)),
                       fmt::format("add a column '{}'", name_of(factor)));
    }
    for (Trial& trial : done.rows) trial[factor] = applies ? axis->values[0] : kUnknown;
  }
  if (!done.knows(done.speed) || !done.knows(Factor::feed)) {
    throw InputError("the tests so far must give their speed and feed");
  }
  for (Trial& trial : done.rows) trial.derive_speed(done.speed);
  return done;
}

// The job with the law that the tests so far show, if they show one that covers the plan.
std::optional<Job> updated_job(const Job& job, const Trials& done, const std::vector<Point>& points,
                               FitLaw law) {
  if (!job.corrections.empty()) return std::nullopt;  // The tests hold their effect already.
  try {
    const Fit fit = fit_law(done, law);
    for (const Point& point : points) {
      const Trial planned = trial_at(point, {1, 1});
      for (const Factor factor : {Factor::diameter, Factor::depth}) {
        if (done.knows(factor) && !done.range(factor).holds(planned[factor])) return std::nullopt;
      }
    }
    if (fit.regression.freedom < 2 || fit.r_squared < 0.5 || !fit.has_term(Factor::feed) ||
        (law == FitLaw::power && !fit.has_term(Factor::cutting_speed))) {
      return std::nullopt;
    }
    Job updated = job;
    updated.life = fit.life();
    return updated;
  } catch (const Unidentified&) {
    return std::nullopt;
  }
}

Plan design_tests(const Model& model, const Model& guide, const std::vector<Point>& points,
                  const PlanOptions& options, FitLaw law) {
  if (options.design == PlanDesign::d_optimal) {
    return {
        fmt::format("the D-optimal {} for {}", options.done ? "sequel" : "plan", words_for(law)),
        d_optimal_tests(model, guide, points, options, law)};
  }
  Plan plan;
  for (const Point& point : points) {
    std::vector<Trial> tests;
    if (options.design != PlanDesign::two_level) {
      const std::size_t levels = options.design == PlanDesign::five_by_five ? 5 : 3;
      plan.description = fmt::format("the {0} by {0} factorial plan", levels);
      tests = factorial_tests(model, point, options.ranges, levels);
    } else if (options.done) {
      plan.description = "the second level, along the characteristic line";
      tests = characteristic_line_tests(model, point, options.ranges, *options.done,
                                        options.tests.value_or(4));
    } else {
      plan.description = "the first level, along two lines of constant feed rate";
      tests = feed_rate_line_tests(model, point, options.ranges, options.tests.value_or(8));
    }
    plan.tests.insert(plan.tests.end(), tests.begin(), tests.end());
  }
  return plan;
}

// A random order keeps a drift in the stock or the machine from posing as an effect. This shuffle,
// unlike std::shuffle, is the same with every standard library.
void repeat_and_shuffle(std::vector<Trial>& tests, const PlanOptions& options) {
  const std::vector<Trial> once = tests;
  for (std::size_t i = 1; i < options.repeats; ++i)
    tests.insert(tests.end(), once.begin(), once.end());
  std::mt19937_64 random(options.seed);
  for (std::size_t i = tests.size(); i > 1; --i) std::swap(tests[i - 1], tests[random() % i]);
}

void estimate_time(const Model& model, Plan& plan) {
  ScalarEvaluator evaluator(model.graph(), std::array{model.quantity("tool_life_time").node,
                                                      model.input("economics.tool_change_time")});
  for (Trial& test : plan.tests) {
    evaluator.set_point(point_of(test));
    evaluator.set_regime({test[Factor::spindle_speed], test[Factor::feed]});
    test.value = evaluator[0];
    plan.cutting_minutes += evaluator[0];
    plan.changing_minutes += evaluator[1];
  }
}

Plan guided_plan(const Model& model, const Model& guide, const std::vector<Point>& points,
                 const PlanOptions& options, FitLaw law) {
  Plan plan = design_tests(model, guide, points, options, law);
  repeat_and_shuffle(plan.tests, options);
  estimate_time(guide, plan);
  return plan;
}

}  // namespace

Plan make_plan(const Model& model, const PlanOptions& options) {
  PlanOptions resolved = options;
  if (options.done) {
    resolved.done = completed(*options.done, model.job());
    resolved.done->assume_machinability(
        options.machinability.value_or(nearest_value(model.job().grid[kMachinability].values, 1)));
  }
  const bool for_bell = model.bell() || options.design == PlanDesign::two_level;
  const FitLaw law = options.law.value_or(for_bell ? FitLaw::bell : FitLaw::power);
  const std::vector<Point> points = points_to_test(model, resolved, law);

  if (const auto updated =
          resolved.done ? updated_job(model.job(), *resolved.done, points, law) : std::nullopt) {
    try {
      Plan plan = guided_plan(model, Model(*updated), points, resolved, law);
      plan.description += ", guided by a fit of the tests so far";
      return plan;
    } catch (const InputError&) {
      // An early fit may leave no room inside the limits. The job's own law still serves.
    }
  }
  Plan plan = guided_plan(model, model, points, resolved, law);
  warn_of_guesses(model, plan);
  const bool is_whole = !options.done && options.design != PlanDesign::two_level;
  if (is_whole && law == FitLaw::bell && model.bell()) warn_of_hidden_peak(plan);
  return plan;
}

}  // namespace cutatlas
