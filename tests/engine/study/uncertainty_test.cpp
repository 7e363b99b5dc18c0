#include "engine/study/uncertainty.h"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

std::string uniform(const std::string& key, double least, double most) {
  return fmt::format("study.uncertain.{}={{distribution='uniform', min={}, max={}}}", key, least,
                     most);
}

Optimum optimum_of(const std::string& name, const std::vector<std::string>& overrides,
                   const Point& point) {
  const Model model(case_job(name, overrides));
  return Solver(model).explain(point);
}

UncertaintyResult uncertainty_of(const std::string& name, std::vector<std::string> overrides,
                                 const Point& point) {
  overrides.emplace_back("study.samples=512");
  const Model model(case_job(name, overrides));
  return UncertaintySolver(model).solve(point);
}

// The cost is linear in a price, so its mean is the cost at the mean price.
TEST(RobustRegime, UnderAnUncertainPriceIsTheOptimumAtItsMean) {
  const std::vector<std::pair<std::string, Point>> cases{{"drilling-handbook", {1, 5}},
                                                         {"drilling-handbook", {1, 20}},
                                                         {"drilling-handbook", {1, 40}},
                                                         {"drilling-stepped", {1, 20}},
                                                         {"turning-high-speed", {1, 100, 2}}};
  for (const auto& [name, point] : cases) {
    SCOPED_TRACE(fmt::format("{} at {}", name, point[kDiameter]));
    const UncertaintyResult found =
        uncertainty_of(name, {uniform("economics.tool_price", 20, 780)}, point);
    const Optimum mean = optimum_of(name, {"economics.tool_price=400"}, point);
    ASSERT_EQ(found.robust.status, Status::optimal);
    EXPECT_NEAR(found.robust.objective / mean.objective, 1, 1e-7);
    EXPECT_NEAR(found.robust.spindle_speed / mean.regime.spindle_speed, 1, 2e-4);
    EXPECT_NEAR(found.robust.feed / mean.regime.feed, 1, 2e-4);
    EXPECT_EQ(found.robust.binding, mean.binding);
    EXPECT_EQ(found.robust.share, 1);
    EXPECT_LE(found.mean_objective, found.robust.objective * (1 + 1e-12));
    EXPECT_NEAR(found.quantiles[1].objective / mean.objective, 1, 1e-5);
    EXPECT_NEAR(found.indices[0].total.value, 1, 0.02);
  }
}

TEST(RobustRegime, UnderAnUncertainLimitIsTheOptimumAtItsQuantile) {
  for (const char* feeds : {"machine.feed.max=1", "machine.feed=[0.05, 0.1, 0.2, 0.28]"}) {
    const Point point{1, 30};
    const UncertaintyResult found = uncertainty_of(
        "drilling-handbook", {feeds, uniform("machine.power", 0.4, 0.8), "study.reliability=0.75"},
        point);
    const double power = 0.4 + 0.4 * (128 + 0.5) / 512;  // The least of the 384 strongest.
    const Optimum known =
        optimum_of("drilling-handbook", {feeds, fmt::format("machine.power={}", power)}, point);
    EXPECT_NEAR(found.robust.objective / known.objective, 1, 1e-7) << feeds;
    EXPECT_EQ(found.robust.share, 0.75) << feeds;
    EXPECT_LT(found.kept_share, 0.75) << feeds;
  }
}

TEST(RobustRegime, BeatsEveryReliableCellOfAGrid) {
  const Model model(
      case_job("drilling-handbook",
               {uniform("machine.power", 0.4, 0.8), uniform("parameters.feed_margin", 0.5, 0.8),
                uniform("parameters.scatter", 0.8, 1.2), "parameters.scatter=1",
                "life.peak_speed='7758 * scatter * k * d^-1.36'", "study.samples=256",
                "study.reliability=0.9"}));
  const StudySpec& study = *model.job().study;
  const Model varied(model.job(), uncertain_inputs(study));
  const SampleDesign design(study);
  RegimeEvaluator evaluator(varied, std::array{varied.objective().node});
  for (const double diameter : {6.0, 18.0, 24.0, 36.0}) {
    const Point point{1, diameter};
    const RobustResult robust = UncertaintySolver(model).solve(point).robust;
    ASSERT_GE(robust.share, 0.9);
    EXPECT_LE(robust.gap, kProvedGap);
    Points samples = Points::repeat(point, design.size());
    samples.inputs = design.samples();
    for (int cell = 0; cell < 21 * 21; ++cell) {
      const std::div_t place = std::div(cell, 21);
      const double speed = robust.spindle_speed * std::exp(0.02 * (place.quot - 10));
      const double feed = robust.feed * std::exp(0.02 * (place.rem - 10));
      const Outcomes& outcomes = evaluator.evaluate(samples, {&speed, 1}, {&feed, 1});
      if (std::count(outcomes.broken.begin(), outcomes.broken.end(), 0) < 0.9 * 256) continue;
      EXPECT_GE(mean_of_known(outcomes.values[0]), robust.objective * (1 - robust.gap)) << diameter;
    }
  }
}

TEST(RobustRegime, LiesInTheBestBand) {
  for (const char* feeds : {"machine.feed.max=0.3", "machine.feed=[0.2, 0.266026928, 0.3]"}) {
    const Model model(case_job("../search/robust-bands", {feeds}));
    const RobustResult robust = UncertaintySolver(model).solve({1, 120, 2.8}).robust;
    EXPECT_NEAR(robust.spindle_speed, 420, 1e-6);
    EXPECT_NEAR(robust.feed, 0.266026928, 2e-9);
    EXPECT_NEAR(robust.objective, 3.36469639, 2e-8);
    EXPECT_EQ(robust.share, 254.0 / 256);
    EXPECT_LE(robust.gap, kProvedGap);
  }
}

TEST(RobustRegime, IsProvedNotToExistThoughEverySampleHasARegime) {
  const Model model(case_job("../search/robust-bands", {"limits.quiet='abs(n - kc1 / 5) <= 20'"}));
  const UncertaintyResult found = UncertaintySolver(model).solve({1, 120, 2.8});
  EXPECT_EQ(found.infeasible_share, 0);
  EXPECT_EQ(found.robust.status, Status::infeasible);
  EXPECT_EQ(found.robust.gap, 0);
}

TEST(Uncertainty, CountsTheSamplesWithNoRegime) {
  // A least feed above the ceiling of 0.285 leaves no regime.
  const std::string least_feed = uniform("machine.feed.min", 0.185, 0.385);
  const UncertaintyResult found = uncertainty_of("drilling-handbook", {least_feed}, {1, 20});
  EXPECT_NEAR(found.infeasible_share, 0.5, 0.003);
  EXPECT_EQ(found.robust.status, Status::infeasible);
  EXPECT_TRUE(std::isnan(found.robust.feed));
  EXPECT_EQ(uncertainty_of("drilling-handbook", {least_feed, "study.reliability=0.4"}, {1, 20})
                .robust.status,
            Status::optimal);

  const UncertaintyResult open =
      uncertainty_of("turning-unbounded", {uniform("economics.tool_price", 5, 9)}, {1, 100, 2});
  EXPECT_EQ(open.unbounded_share, 1);
  EXPECT_EQ(open.robust.status, Status::unbounded);
}

}  // namespace
}  // namespace cutatlas
