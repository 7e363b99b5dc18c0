#include "engine/study/elasticities.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "engine/model/outer_grid.h"
#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

std::map<std::string, Elasticity> elasticities_at(const Job& job, const Point& point) {
  ElasticitySolver solver(job);
  const std::vector<Elasticity> found = solver.solve(Points::repeat(point));
  std::map<std::string, Elasticity> by_key;
  for (std::size_t i = 0; i < found.size(); ++i) by_key[solver.inputs()[i]] = found[i];
  return by_key;
}

// The job is changed as a user would change it, with a step of its own.
Optimum with_input_scaled(const Job& original, std::size_t input, double factor,
                          const Point& point) {
  Job job = original;
  const JobInput own = inputs_of(original)[input];
  if (own.key.starts_with("economics.") || own.key == "machine.efficiency") {
    job.figures[own.key] = *own.formula;  // Not the usual value, which all jobs share.
  }
  auto& formula = const_cast<Formula&>(*inputs_of(job)[input].formula);
  formula = formula.text.empty() ? Formula(formula.number * factor)
                                 : Formula(fmt::format("{} * ({})", factor, formula.text));
  const Model model(std::move(job));
  return Solver(model).explain(point);
}

TEST(Elasticities, AgreeWithSolvingAChangedJob) {
  const std::vector<std::pair<std::string, Point>> cases{
      {"drilling-handbook", {1, 3}},  {"drilling-handbook", {1, 20}},
      {"drilling-handbook", {1, 40}}, {"drilling-energy", {1, 4.2}},
      {"drilling-stepped", {1, 20}},  {"turning-chip", {1, 60, 0.5}}};
  constexpr double kStep = 2e-4;
  for (const auto& [name, point] : cases) {
    const Job job = case_job(name);
    const auto found = elasticities_at(job, point);
    for (std::size_t i = 0; i < inputs_of(job).size(); ++i) {
      const std::string key = inputs_of(job)[i].key;
      SCOPED_TRACE(fmt::format("{} at {} by {}", name, point[kDiameter], key));
      ASSERT_EQ(found.contains(key), inputs_of(job)[i].formula->number != 0);
      if (!found.contains(key)) continue;
      const Elasticity& ours = found.at(key);
      const double up = ours.side == Side::falling ? 0 : ours.side == Side::both ? kStep : 1e-5;
      const double down = ours.side == Side::rising ? 0 : ours.side == Side::both ? kStep : 1e-5;
      const Optimum high = with_input_scaled(job, i, std::exp(up), point);
      const Optimum low = with_input_scaled(job, i, std::exp(-down), point);
      const auto slope = [&](double a, double b) { return std::log(a / b) / (up + down); };
      EXPECT_NEAR(ours.objective, slope(high.objective, low.objective), 2e-5);
      EXPECT_NEAR(ours.spindle_speed, slope(high.regime.spindle_speed, low.regime.spindle_speed),
                  2e-5);
      EXPECT_NEAR(ours.feed, slope(high.regime.feed, low.regime.feed), 2e-5);
      EXPECT_NEAR(ours.tool_life, slope(high.tool_life, low.tool_life), 2e-5);
    }
  }
}

TEST(Elasticities, OfTheCostToAllPricesSumToOne) {
  const Job job = case_job(
      "drilling-handbook",
      {"economics.energy_price=6", "economics.machine_power=3", "economics.material_cost=40"});
  const PointList points = sample_outer_points(job.grid, 200);
  ElasticitySolver solver(job);
  const std::vector<Elasticity> found = solver.solve(points.view());
  const std::size_t count = points[kDiameter].size();
  for (std::size_t point = 0; point < count; ++point) {
    double sum = 0;
    for (std::size_t i = 0; i < solver.inputs().size(); ++i) {
      const std::string& key = solver.inputs()[i];
      const bool is_money =
          key.ends_with("_price") || key.ends_with("_rate") || key.ends_with("_cost");
      if (is_money) sum += found[i * count + point].objective;
    }
    EXPECT_NEAR(sum, 1, 1e-6) << point;
  }
}

TEST(Elasticities, OfTheSpeedToTheLimitTemperatureIsTwoOverM) {
  const auto found = elasticities_at(case_job("turning-high-speed"), {1, 100, 2});
  EXPECT_NEAR(found.at("parameters.limit_temperature").spindle_speed, 2.0 / 4, 1e-7);
  EXPECT_NEAR(found.at("parameters.friction").spindle_speed, -2.0 / 4, 1e-7);
  EXPECT_NEAR(found.at("machine.feed.max").feed, 1, 1e-7);
}

TEST(Elasticities, ComeFromTheSoundSideOfAKink) {
  const Point point{1, 4.2};
  const Model unlimited(case_job("drilling-paper"));
  const double speed = Solver(unlimited).explain(point).regime.spindle_speed;
  const auto by_top_speed = [&](double share) {
    const std::string top = fmt::format("machine.spindle_speed.max={}", speed * share);
    return elasticities_at(case_job("drilling-paper", {top}), point)
        .at("machine.spindle_speed.max");
  };
  for (const double distance : {1e-6, 1e-5, 3e-5, 1e-4}) {
    EXPECT_NEAR(by_top_speed(1 - distance).spindle_speed, 1, 1e-5) << distance;
    EXPECT_NEAR(by_top_speed(1 + distance).spindle_speed, 0, 1e-5) << distance;
  }
  EXPECT_EQ(by_top_speed(1).side, Side::rising);
  EXPECT_NEAR(by_top_speed(1).spindle_speed, 0, 1e-5);
  EXPECT_EQ(by_top_speed(0.99).side, Side::both);
}

TEST(Elasticities, AreOneSidedAtTheEndOfAnInputsRange) {
  const auto found = elasticities_at(
      case_job("drilling-handbook", {"machine.efficiency=1", "machine.power=0.5"}), {1, 30});
  EXPECT_EQ(found.at("economics.edges").side, Side::rising);
  EXPECT_NEAR(found.at("economics.edges").objective, -found.at("economics.tool_price").objective,
              1e-6);
  EXPECT_EQ(found.at("machine.efficiency").side, Side::falling);
  EXPECT_LT(found.at("machine.power").objective, -0.1);
  EXPECT_NEAR(found.at("machine.efficiency").objective, found.at("machine.power").objective, 1e-6);
}

TEST(Elasticities, LeaveGearboxStepsAloneAndAreUndefinedWithNoOptimum) {
  const Job job = case_job("drilling-stepped");
  for (const auto& [key, elasticity] : elasticities_at(job, {1, 20})) {
    EXPECT_EQ(elasticity.spindle_speed, 0) << key;
    EXPECT_EQ(elasticity.feed, 0) << key;
  }
  for (const auto& [key, elasticity] : elasticities_at(job, {0.2, 3})) {
    EXPECT_TRUE(std::isnan(elasticity.objective)) << key;
  }
}

}  // namespace
}  // namespace cutatlas
