#include "engine/passes/plan_solver.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <map>
#include <random>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "engine/model/outer_grid.h"
#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

using testing::HasSubstr;

Point with_stock(const Model& model, double diameter, double stock) {
  Point point{1, diameter};
  point[model.planning().value().stock] = stock;
  return point;
}

std::vector<double> depths_of(const Answer& answer) {
  std::vector<double> depths;
  for (const Pass& pass : answer.passes) depths.push_back(pass.depth);
  return depths;
}

TEST(Passes, ReachTheLeastCostsOfTheMillingBenchmark) {
  const Model model(case_job("milling-passes"));
  const std::vector<std::tuple<double, double, std::vector<double>>> known{
      {6, 1.4106757, {4, 2}},
      {7, 1.6914947, {2.5, 2.5, 2}},
      {8, 1.7533261, {3, 3, 2}},
      {9, 1.8171622, {3.5, 3.5, 2}},
      {10, 1.8827957, {4, 4, 2}}};
  for (const auto& [stock, cost, depths] : known) {
    const Answer answer = answer_or_plan(model, with_stock(model, 160, stock));
    EXPECT_NEAR(answer.optimum.objective, cost, 1e-6);
    EXPECT_EQ(depths_of(answer), depths);
  }
}

// A seeded job, and a search of all its plans in which each pass is a job with no [passes].
class SmallJob {
 public:
  explicit SmallJob(unsigned seed) : random_(seed) {
    const int operation = pick(3);
    change_ = std::array{-2, 2, 0}[operation];
    const char* objective = std::array{"cost", "cost", "part_time", "energy"}[pick(4)];
    once_ = objective[0] == 'c' ? 0.7 * 1.5 + 3 : objective[0] == 'p' ? 1.5 : 0;
    common_ = fmt::format(
        "format = 1\noperation = '{}'\nobjective = '{}'\ngrid.diameter = 30\n"
        "life = {{ law = 'formula', minutes = '(250 / (v * t^0.15 * S^0.3))^4' }}\n"
        "responses.power = '2000 * t * S^0.75 * v / 60000'\n"
        "limits.force = '2000 * t * S^0.75 <= {} * d^2'\nlimits.finish = '40 * S^2 <= ra'\n",
        std::array{"turning", "boring", "face-milling"}[operation], objective, 0.2 + 0.4 * pick(6));
    common_ += std::array{"machine.spindle_speed.max = 2500\nmachine.feed.min = 0.08\n",
                          "machine.spindle_speed = [400, 630, 1000, 1600]\n",
                          "machine.spindle_speed = { min = 250, max = 2000, steps = 7 }\n"
                          "machine.feed = [0.1, 0.16, 0.25, 0.4]\n"}[pick(3)];
    common_ += pick(2) == 0 ? "machine.power = 4\n"
                            : "machine.power = { curve = [[0, 0.5], [1200, 5], [3000, 3]] }\n";
    common_ += fmt::format(
        "[economics]\ncut_length = 120\nair_length = 4\nmachine_rate = 0.7\ntool_price = 5\n"
        "tool_change_time = 2\nmachine_power = 5\ngrinder_power = 2\nregrind_time = 4\n"
        "pass_time = {}\n",
        0.02 * pick(5));
    rough_ = {0.5 + 0.25 * pick(4), 1.5 + 0.5 * pick(4)};
    finish_ = {0.2 + 0.1 * pick(4), 0.6 + 0.2 * pick(3)};
    stock = 0.25 * (1 + pick(22)) + (pick(2) == 0 ? 0.07 * (1 + pick(3)) : 0);
  }

  [[nodiscard]] Job whole() const {
    return parse_job(
        common_ + fmt::format("handling_time = 1.5\nmaterial_cost = 3\n[parameters]\nra = 20\n"
                              "[passes]\ndepth_step = {}\nrough.depth = {{ min = {}, max = {} }}\n"
                              "[passes.finish]\ndepth = {{ min = {}, max = {} }}\n"
                              "parameters.ra = 1.6\nlimits.brisk = 'v >= 60'\n",
                              kStep, rough_[0], rough_[1], finish_[0], finish_[1]),
        "whole");
  }

  double least_of_all_plans() {
    const Model rough(parse_job(common_ + "[parameters]\nra = 20\n", "rough"));
    const Model finish(
        parse_job("limits.brisk = 'v >= 60'\n" + common_ + "[parameters]\nra = 1.6\n", "finish"));
    Solver solvers[] = {Solver(rough), Solver(finish)};
    return once_ + least_from(stock, solvers);
  }

  double stock;

 private:
  static constexpr double kStep = 0.25;

  int pick(unsigned count) { return static_cast<int>(random_() % count); }

  // Every pass leaves a whole number of steps.
  double least_from(double left, Solver* solvers) {
    double least = INFINITY;
    for (int steps = 0; steps * kStep < left - 1e-9; ++steps) {
      const double depth = left - steps * kStep;
      const auto [low, high] = steps == 0 ? finish_ : rough_;
      if (depth < low - 1e-9 || depth > high + 1e-9) continue;
      const auto [known, is_new] = costs_.try_emplace({left, steps});
      if (is_new) {
        const Point point{1, 30 + change_ * (stock - left), depth};
        known->second = solvers[steps == 0 ? 1 : 0].solve(Points::repeat(point)).objective[0];
      }
      const double cost = known->second;
      if (std::isnan(cost)) continue;
      least = std::min(least, cost + (steps == 0 ? 0 : least_from(steps * kStep, solvers)));
    }
    return least;
  }

  std::mt19937 random_;
  std::string common_;
  double change_, once_;
  std::array<double, 2> rough_{}, finish_{};
  std::map<std::pair<double, int>, double> costs_;
};

TEST(Passes, AreTheBestOfAllPlans) {
  int unequal = 0;
  int blocked = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    SmallJob small(seed);
    const Model model(small.whole());
    SCOPED_TRACE(fmt::format("stock {} of\n{}", small.stock, model.job().resolved));
    const Answer answer = answer_or_plan(model, with_stock(model, 30, small.stock));
    const double least = small.least_of_all_plans();
    if (std::isinf(least)) {
      EXPECT_EQ(answer.optimum.status, Status::infeasible);
      EXPECT_NE(answer.optimum.conflict, 0U);
      blocked += answer.optimum.conflict != kPassDepths ? 1 : 0;
      continue;
    }
    ASSERT_NEAR(answer.optimum.objective / least, 1, 1e-9);
    double removed = 0;
    double total = 0;
    for (const Pass& pass : answer.passes) {
      EXPECT_EQ(pass.kind, &pass == &answer.passes.back() ? "finish" : "rough");
      EXPECT_NEAR(pass.diameter, 30 + model.job().passes.diameter_change * removed, 1e-9);
      removed += pass.depth;
      total += pass.values[&model.objective() - model.quantities().data()];
    }
    EXPECT_NEAR(removed, small.stock, 1e-9);
    EXPECT_NEAR(total / least, 1, 1e-9);
    const std::vector<double> depths = depths_of(answer);
    unequal += depths.size() > 2 && std::abs(depths[0] - depths[1]) > 0.25 ? 1 : 0;
  }
  EXPECT_GT(unequal, 3);
  EXPECT_GT(blocked, 1);
}

TEST(Passes, GiveABatchTheBitsThatEachPointGetsAlone) {
  const Model model(case_job("milling-passes", {"operation=turning", "grid.diameter=[60, 61, 75.5]",
                                                "grid.stock=[0.3, 2, 3.33, 5.03, 9]"}));
  PointList list = outer_points(model.job().grid, 0, 15);
  list.push_back({1, 60, 2});  // One pass, among the plans.
  PlanSolver together(model);
  const Optima all = together.solve(list.view());
  EXPECT_EQ(all.status[0], Status::infeasible);
  EXPECT_EQ(all.objective[15], Solver(model).explain({1, 60, 2}).objective);
  for (std::size_t i = 0; i < 15; ++i) {
    const Answer alone = answer_or_plan(model, list.view().at(i));
    ASSERT_EQ(alone.optimum.status, all.status[i]);
    if (all.status[i] == Status::optimal) {
      EXPECT_EQ(alone.optimum.objective, all.objective[i]);
    }
    EXPECT_EQ(alone.passes.size(), together.passes(i).size());
  }
}

TEST(Passes, PriceALimitByWhatMoreRoomGains) {
  const auto optimum = [](const std::string& power) {
    const Model model(case_job("milling-passes", {"machine.power=" + power}));
    const Optimum found = answer_or_plan(model, with_stock(model, 160, 8)).optimum;
    return std::pair(found.objective,
                     found.shadow_prices[std::countr_zero(model.limit_bit("machine_power"))]);
  };
  const auto [cost, price] = optimum("10");
  EXPECT_GT(price, 0.1);
  EXPECT_NEAR((1 - optimum("10.00001").first / cost) / 1e-6, price, 1e-5);
}

TEST(Passes, SayWhyNoPlanFits) {
  const auto why = [](double stock, const std::vector<std::string>& overrides) {
    const Model model(case_job("milling-passes", overrides));
    const Optimum optimum = answer_or_plan(model, with_stock(model, 160, stock)).optimum;
    EXPECT_EQ(optimum.status, Status::infeasible);
    return optimum.advice + "; " + model.limit_names(optimum.conflict).at(0);
  };
  EXPECT_THAT(why(0.4, {}),
              HasSubstr("add up to a stock of 0.4 mm, in steps of 0.1 mm; pass_depths"));
  EXPECT_THAT(why(2.2, {"passes.rough.depth.min=2"}), HasSubstr("rough passes of 2 to 4 mm"));
  EXPECT_THAT(why(6, {"passes.rough.limits.force='cutting_force <= 500'"}),
              testing::AllOf(HasSubstr("a rough pass"), HasSubstr("; force")));
  EXPECT_THAT(why(6, {"checks.shallow={ that = 't <= 0.4', message = 'too deep' }"}),
              HasSubstr("too deep"));
}

}  // namespace
}  // namespace cutatlas
