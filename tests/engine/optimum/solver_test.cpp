// Cases with a known answer, one for each way in which a solver can go wrong.
#include "engine/optimum/solver.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "engine/model/outer_grid.h"
#include "engine/optimum/exact/characteristic_line.h"
#include "engine/optimum/exact/feasible_polygon.h"
#include "engine/optimum/problem/analysis.h"
#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAre;
using Overrides = std::vector<std::string>;

struct Solved {
  Solved(const std::string& name, const Overrides& overrides, const std::optional<Point>& at = {},
         const SolverOptions& options = {})
      : model(case_job(name, overrides)),
        point(at.value_or(outer_point(model.job().grid, 0))),
        optimum(Solver(model, options).explain(point)) {}

  [[nodiscard]] std::vector<std::string> conflict() const {
    return model.limit_names(optimum.conflict);
  }
  [[nodiscard]] double speed() const { return optimum.regime.spindle_speed; }
  [[nodiscard]] double feed() const { return optimum.regime.feed; }

  Model model;
  Point point;
  Optimum optimum;
};

std::string limit(const std::string& name, const std::string& text) {
  return "limits." + name + "='" + text + "'";
}

TEST(Solver, RecognisesAPowerLawHoweverItIsWritten) {
  const std::string cap = "machine.feed={max=0.3}";
  const Solved plain("turning-unbounded", {cap, "life.minutes='1e9 / (v^3.5 * S^0.5)'"});
  for (const std::string law :
       {"exp(ln(1e9) - 3.5 * ln(v) - 0.5 * ln(S))", "(1e9^(1/3.5) / v)^3.5 / sqrt(S)",
        "10^(9 - (3.5 * ln(v) + ln(S) / 2) / ln(10))", "if(d > 5, 1e9 / v^3.5, 1 / v) * S^-0.5",
        "(2e9 * n - 1e9 * n) / v^3.5 * sqrt(S) / feed_rate"}) {
    const Solved other("turning-unbounded", {cap, "life.minutes='" + law + "'"});
    EXPECT_TRUE(Analysis(other.model, Objective::cost, true).pieces.at(0).structure.power_life)
        << law;
    EXPECT_NEAR(other.speed() / plain.speed(), 1, 1e-12) << law;
  }
  for (const std::string bound : {"S^2 / 9.6 * 1000 + 0.4 <= 9.775", "0.3 - S >= 0",
                                  "ln(S) <= ln(0.3)", "1 / S >= 1 / 0.3"}) {
    const Solved other("turning-unbounded", {limit("finish", bound)});
    EXPECT_EQ(feasible_polygon(other.model, other.point).curved, 0U) << bound;
    EXPECT_NEAR(other.feed(), 0.3, 1e-14) << bound;
  }
}

TEST(Solver, SaysWhatWouldCloseAnUnboundedProblem) {
  for (const bool general : {false, true}) {
    const SolverOptions options{.general_only = general};
    EXPECT_THAT(Solved("turning-unbounded", {}, {}, options).optimum.advice,
                HasSubstr("feed or finish limit"));
    EXPECT_THAT(Solved("turning-textbook", {"objective='tool_life'"}, {}, options).optimum.advice,
                HasSubstr("speed from falling"));
    EXPECT_THAT(
        Solved("turning-textbook", {"life.minutes='100 / v^0.5'"}, {}, options).optimum.advice,
        HasSubstr("speed from rising"));
  }
  // Here the life nears its best as the speed falls, but never reaches it.
  EXPECT_EQ(Solved("turning-textbook",
                   {"objective='tool_life'", "life.minutes='1e4 / (1 + n) / feed_rate'"})
                .optimum.status,
            Status::unbounded);
}

TEST(Solver, FindsTheBestPieceAndStaysOnItsSideOfAJump) {
  const std::string cap = "machine.feed={max=0.21}";
  const Solved closed("turning-textbook", {cap, "life.minutes='if(S <= 0.2, 70, 40)^8 / v^8'"});
  EXPECT_EQ(closed.feed(), 0.2);
  const Solved open("turning-textbook", {cap, "life.minutes='if(S < 0.2, 70, 40)^8 / v^8'"});
  EXPECT_LT(open.feed(), 0.2);
  EXPECT_NEAR(open.optimum.objective / closed.optimum.objective, 1, 1e-6);
}

TEST(Solver, StopsWhereALimitCanNoLongerBeEvaluated) {
  for (const bool general : {false, true}) {
    const Solved solved("drilling-paper", {limit("root", "sqrt(1500 - n) <= 100")}, {},
                        {.general_only = general});
    EXPECT_NEAR(solved.speed(), 1500, 1e-6);
    EXPECT_LE(solved.speed(), 1500);
  }
  const Solved curved("drilling-paper", {limit("root", "ln(3 - n / 1000 - 30 * S) <= 9")});
  EXPECT_NEAR(curved.speed() / 1000 + 30 * curved.feed(), 3, 1e-9);
}

TEST(Solver, FindsAnIslandSmallerThanAnyCell) {
  const Solved solved("drilling-paper",
                      {limit("island", "(n - 700)^2 / 0.01 + (S - 0.031)^2 / 1e-12 <= 1")});
  ASSERT_EQ(solved.optimum.status, Status::optimal);
  EXPECT_NEAR(solved.speed(), 700.1, 0.01);
}

TEST(Solver, FindsTheBestOfManyLobes) {
  const Solved solved("drilling-paper", {limit("stable", "sind(3 * n) >= 0.9")});
  const double lobe_edge = (std::asin(0.9) * 180 / M_PI + 14 * 360) / 3;         // 1701.4
  const double other_edge = (180 - std::asin(0.9) * 180 / M_PI + 13 * 360) / 3;  // 1598.6
  const auto held = [](double speed) {
    return Solved("drilling-paper", {}, {}, {.spindle_speed = speed}).optimum.objective;
  };
  EXPECT_NEAR(solved.optimum.objective, std::min(held(lobe_edge), held(other_edge)), 1e-8);
}

TEST(Solver, AmongEqualFeedRatesTakesTheLongestLife) {
  for (const std::string cap : {"feed_rate <= 100", "feed_rate + sqrt(feed_rate) <= 110"}) {
    const Solved solved("drilling-paper", {"objective='feed_rate'", limit("cap", cap)});
    const auto lambda = [](double value, double peak, double width) {
      return value * (value - peak) / (width * width);
    };
    EXPECT_NEAR(solved.speed() * solved.feed(), 100, 1e-9);
    EXPECT_NEAR(lambda(solved.speed(), 7758 * std::pow(4.2, -1.36), 6049 * std::pow(4.2, -1.4)),
                lambda(solved.feed(), 0.0052 * std::pow(4.2, 1.59), 0.0017 * std::pow(4.2, 1.81)),
                1e-6)
        << cap;
  }
  const Solved stepped("drilling-paper", {"objective='feed_rate'", "machine.feed_rate=60",
                                          "machine.spindle_speed=[600, 1200, 2000]",
                                          "machine.feed=[0.03, 0.05, 0.1]"});
  EXPECT_EQ(stepped.speed(), 1200);
}

TEST(Solver, NamesASmallestConflict) {
  EXPECT_THAT(Solved("drilling-stepped", {}, Point{1, 3}).conflict(),
              UnorderedElementsAre("feed_ceiling", "machine_feed_min"));
  EXPECT_THAT(
      Solved("drilling-paper", {limit("loose", "n <= 9000"), limit("long", "tool_life >= 1e6")})
          .conflict(),
      ElementsAre("long"));
  EXPECT_THAT(Solved("drilling-paper", {limit("a", "n <= 1000"), limit("b", "S <= 0.05"),
                                        limit("c", "n >= 10"), limit("d", "feed_rate >= 60")})
                  .conflict(),
              ElementsAre("a", "b", "d"));
  EXPECT_THAT(Solved("drilling-paper", {"machine.feed=[0.03, 0.06]", limit("a", "S >= 0.04"),
                                        limit("b", "S <= 0.05")})
                  .conflict(),
              ElementsAre("a", "b", "machine_feed_steps"));
  EXPECT_THAT(Solved("drilling-stepped", {}, Point{1, 10}, {.spindle_speed = 400}).conflict(),
              ElementsAre("machine_spindle_speed_steps"));
}

TEST(Solver, PricesARepeatedLimitByWhatLooseningItAloneGains) {
  const Solved once("drilling-paper", {limit("a", "S <= 0.05")});
  const Solved twice("drilling-paper", {limit("a", "S <= 0.05"), limit("b", "2 * S <= 0.1")});
  EXPECT_GT(once.optimum.shadow_prices[0], 0.1);
  EXPECT_THAT(twice.model.limit_names(twice.optimum.binding), ElementsAre("a", "b"));
  EXPECT_THAT(twice.optimum.shadow_prices, ElementsAre(0, 0, 0));
}

TEST(Solver, PricesAProgrammeByItsDualValues) {
  // wear and heat bind: 0.14 a + 0.35 b = 1 in ln S, and 0.20 a + 0.16 b = 1 in ln v.
  const Solved solved("turning-simplex", {});
  const double determinant = 0.14 * 0.16 - 0.35 * 0.20;
  EXPECT_NEAR(solved.optimum.shadow_prices[2], (0.16 - 0.35) / determinant, 1e-9);
  EXPECT_NEAR(solved.optimum.shadow_prices[3], (0.14 - 0.20) / determinant, 1e-9);
}

TEST(Solver, GivesABatchTheBitsThatEachPointGetsAlone) {
  for (const char* name : {"drilling-handbook", "drilling-stepped", "drilling-polynomials",
                           "turning-shaft", "turning-simplex"}) {
    const Model model(case_job(name));
    const PointList points = sample_outer_points(model.job().grid, 300);
    Solver solver(model);
    const Optima batch = solver.solve(points.view());
    for (std::size_t i = 0; i < batch.status.size(); ++i) {
      const Optimum alone = Solver(solver).explain(points.view().at(i));
      ASSERT_EQ(alone.status, batch.status[i]) << name;
      if (alone.status != Status::optimal) continue;
      ASSERT_EQ(
          std::tuple(alone.regime.spindle_speed, alone.regime.feed, alone.objective, alone.binding),
          std::tuple(batch.spindle_speed[i], batch.feed[i], batch.objective[i], batch.binding[i]))
          << name;
    }
  }
}

TEST(Solver, MarksAPointAtWhichTheModelDoesNotHold) {
  EXPECT_EQ(Solved("turning-shaft", {}, Point{1, 30, 16}).optimum.status, Status::invalid);
}

TEST(FeasiblePolygon, ListsCornersWithTheLimitOnEachSide) {
  const Solved solved(
      "turning-unbounded",
      {"machine.spindle_speed={min=100, max=400}", "machine.feed={min=0.1, max=0.4}",
       limit("again", "S <= 0.4"), limit("idle", "n <= 500"), "machine.feed_rate=80"});
  const FeasiblePolygon polygon = feasible_polygon(solved.model, solved.point);
  std::vector<std::string> sides;
  for (const auto& corner : polygon.corners)
    sides.push_back(solved.model.limits()[corner.limit.value()].name);
  EXPECT_THAT(sides, ElementsAre("machine_spindle_speed_min", "machine_feed_min",
                                 "machine_spindle_speed_max", "machine_feed_rate", "again"));
  EXPECT_NEAR(polygon.corners.at(3).regime.spindle_speed, 400, 1e-9);
  EXPECT_NEAR(polygon.corners.at(3).regime.feed, 0.2, 1e-12);

  const Solved empty("turning-unbounded", {limit("a", "S <= 0.1"), limit("b", "S >= 0.2")});
  EXPECT_TRUE(feasible_polygon(empty.model, empty.point).corners.empty());
}

TEST(CharacteristicLine, KeepsTheAskedShareOfThePeakLife) {
  const Bell bell{7600, 1100, 0.05, 810, 0.023};
  for (const double fraction : {1.0, 0.999999, 0.9, 0.05, 1e-9}) {
    EXPECT_NEAR(
        std::exp(-bell.decay(CharacteristicLine(bell).at_life_fraction(fraction))) / fraction, 1,
        1e-12);
  }
}

}  // namespace
}  // namespace cutatlas
