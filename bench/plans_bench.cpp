// What each plan of tests is worth, by simulation: the cost lost by running at the optimum of the
// fitted law instead of the true one. Prints the tables of docs/methods/fitting.md.
// Usage: plans_bench JOB [SHOPS], where JOB has the published drilling model.
#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <numeric>

#include "engine/experiment/plan.h"
#include "engine/fit/laws.h"
#include "engine/model/regime_evaluator.h"
#include "engine/optimum/solver.h"
#include "io/job/load_job.h"
#include "tests/support/simulated_lives.h"

namespace cutatlas {
namespace {

constexpr double kLifeScatter = 0.15;  // Of one tool about the law.
constexpr double kGuessError = 0.15;   // Of each figure of a shop's true bell about the job's.

struct Contender {
  const char* name;
  PlanDesign design;
  std::optional<std::size_t> tests;
  std::size_t sequel = 0;  // More tests, planned from the results of the first.
  std::size_t repeats = 1;
};

// A shop whose true law the planner knows only roughly.
class Shop {
 public:
  Shop(const Job& guess, std::uint64_t seed)
      : truth_(draw(seed)), model_(with_law(guess, truth_)) {}

  [[nodiscard]] const TrueBell& truth() const { return truth_; }

  // In per cent, on average over the diameters.
  [[nodiscard]] double cost_lost(const Model& believed,
                                 const std::vector<double>& diameters) const {
    RegimeEvaluator cost(model_, std::array{model_.objective().node});
    Solver ideal(model_), real(believed);
    double sum = 0;
    for (const double diameter : diameters) {
      const Point point{1, diameter};
      const Optima& chosen = real.solve(Points::repeat(point));
      sum += cost.evaluate(point, {chosen.spindle_speed[0], chosen.feed[0]}).values[0][0] /
                 ideal.solve(Points::repeat(point)).objective[0] -
             1;
    }
    return 100 * sum / static_cast<double>(diameters.size());
  }

 private:
  static TrueBell draw(std::uint64_t seed) {
    TrueBell truth;
    Scatter error(kGuessError, seed);
    for (double& constant : truth.constants) constant *= error();
    return truth;
  }

  static Job with_law(Job job, const TrueBell& law) {
    Life& life = job.life;
    std::size_t i = 0;
    for (Formula* figure : {&life.peak_life, &life.peak_speed, &life.peak_feed, &life.speed_width,
                            &life.feed_width}) {
      *figure = Formula(fmt::format("{} * k * d^{}", law.constants[i], law.exponents[i]));
      ++i;
    }
    return job;
  }

  TrueBell truth_;
  Model model_;
};

void compare(const Model& guess, const Contender& contender, const std::vector<double>& diameters,
             std::size_t shops) {
  PlanOptions options{.design = contender.design,
                      .tests = contender.tests,
                      .repeats = contender.repeats,
                      .diameters = diameters};
  const Plan first = make_plan(guess, options);
  std::vector<double> losses;
  std::size_t refused = 0, tests = 0;
  double minutes = 0;
  for (std::size_t seed = 0; seed < shops; ++seed) {
    const Shop shop(guess.job(), 2 * seed);
    Scatter scatter(kLifeScatter, 2 * seed + 1);
    Trials trials = simulate_lives(first.tests, shop.truth(), scatter);
    if (contender.sequel > 0) {
      options.done = trials;
      options.tests = contender.sequel;
      const Trials more = simulate_lives(make_plan(guess, options).tests, shop.truth(), scatter);
      trials.rows.insert(trials.rows.end(), more.rows.begin(), more.rows.end());
    }
    tests = trials.rows.size();
    for (const Trial& test : trials.rows)
      minutes += test.value / (test[Factor::spindle_speed] * test[Factor::feed]);
    Job believed = guess.job();
    try {
      believed.life = fit_bell(trials).life();
    } catch (const Unidentified&) {
      ++refused;  // The shop is left with its first guess.
    }
    losses.push_back(shop.cost_lost(Model(believed), diameters));
  }
  std::sort(losses.begin(), losses.end());
  const auto count = static_cast<double>(shops);
  fmt::print("| {} | {} | {:.1f} | {:.2f} | {:.2f} | {:.2f} | {:.1f} |\n", contender.name, tests,
             minutes / 60 / count, std::accumulate(losses.begin(), losses.end(), 0.0) / count,
             losses[shops / 2], losses[shops * 9 / 10], 100 * static_cast<double>(refused) / count);
  std::fflush(stdout);
}

void compare_all(const Model& guess, const std::vector<double>& diameters, std::size_t shops) {
  double untested = 0;
  for (std::size_t seed = 0; seed < shops; ++seed)
    untested += Shop(guess.job(), 2 * seed).cost_lost(guess, diameters);
  fmt::print(
      "\n{} diameter(s). With no tests, the mean loss is {:.1f} %.\n\n"
      "| Plan | Tests | Hours | Mean loss, % | Median | 9 in 10 below | Refused, % |\n"
      "|---|--:|--:|--:|--:|--:|--:|\n",
      diameters.size(), untested / static_cast<double>(shops));
  const std::size_t each = diameters.size();
  using enum PlanDesign;
  for (const Contender& contender :
       std::vector<Contender>{{"3²", three_by_three},
                              {"3², twice", three_by_three, {}, 0, 2},
                              {"5²", five_by_five},
                              {"two-level", two_level, 6, 3},
                              {"two-level", two_level, 8, 4},
                              {"two-level", two_level, 16, 9},
                              {"D-optimal", d_optimal, 9 * each},
                              {"D-optimal", d_optimal, 12 * each},
                              {"D-optimal", d_optimal, 18 * each},
                              {"D-optimal", d_optimal, 25 * each},
                              {"D-optimal, in two rounds", d_optimal, 8 * each, 4 * each}}) {
    compare(guess, contender, diameters, shops);
  }
}

}  // namespace
}  // namespace cutatlas

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  const std::size_t shops = words.size() == 2 ? std::stoul(words[1]) : 1000;
  if (words.empty() || words.size() > 2 || shops == 0) {
    fmt::print(stderr, "usage: plans_bench JOB [SHOPS]\n");
    return 2;
  }
  const cutatlas::Model guess(cutatlas::load_job(words[0]));
  cutatlas::compare_all(guess, {6}, shops);
  cutatlas::compare_all(guess, {4, 6.3, 10}, shops);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
