#include "engine/handbook/ladder_maker.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "engine/formula/scalar_evaluator.h"
#include "engine/handbook/sweep_ladders.h"
#include "engine/optimum/exact/characteristic_line.h"
#include "tests/engine/optimum/random_jobs.h"
#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

using testing::ElementsAre;

// The ladder of one point.
struct OneLadder {
  OneLadder(Job job, const Point& point, double length_unit = 1) : model(std::move(job)) {
    PointList points;
    points.push_back(point);
    made = LadderMaker(model, length_unit).make(points);
  }

  [[nodiscard]] const std::vector<double>& operator[](const char* quantity) const {
    return made.values[column_of(model, quantity)];
  }
  [[nodiscard]] std::size_t marked(Objective objective) const {
    const auto has_mark = [&](const Rung& rung) {
      return (rung.best_for & objective_bit(objective)) != 0;
    };
    EXPECT_EQ(std::count_if(made.rungs.begin(), made.rungs.end(), has_mark), 1);
    return std::find_if(made.rungs.begin(), made.rungs.end(), has_mark) - made.rungs.begin();
  }

  Model model;
  Ladders made;
};

Bell published_bell(double k, double d) {
  return {4112 * k * std::pow(d, 0.43), 7758 * k * std::pow(d, -1.36),
          0.0052 * k * std::pow(d, 1.59), 6049 * k * std::pow(d, -1.4),
          0.0017 * k * std::pow(d, 1.81)};
}

TEST(LadderMaker, WithNoLimitItIsTheCharacteristicLine) {
  const OneLadder ladder(case_job("drilling-paper"), {1, 4.2});
  const Bell bell = published_bell(1, 4.2);
  ASSERT_GE(ladder.made.rungs.size(), 5U);
  EXPECT_EQ(ladder.marked(Objective::tool_life), 0U);
  EXPECT_NEAR(ladder["tool_life"][0] / bell.peak_life, 1, 1e-3);
  for (std::size_t i = 1; i < ladder.made.rungs.size(); ++i) {
    const Regime exact =
        CharacteristicLine(bell).at_life_fraction(ladder["tool_life"][i] / bell.peak_life);
    EXPECT_NEAR(ladder["spindle_speed"][i] / exact.spindle_speed, 1, 0.02);
    EXPECT_NEAR(ladder["feed"][i] / exact.feed, 1, 0.02);
    EXPECT_NEAR(ladder["feed_rate"][i] / feed_rate_of(exact), 1, 2e-3);
  }
  EXPECT_NEAR(ladder["spindle_speed"][ladder.marked(Objective::cost)], 1660, 10);
  EXPECT_EQ(ladder.marked(Objective::part_time), ladder.made.rungs.size() - 1);
}

TEST(LadderMaker, UnderALimitNoFeasibleRegimeOfTheSameFeedRateLastsMuchLonger) {
  const Point point{1, 8};
  const OneLadder ladder(case_job("drilling-handbook", {"limits.chatter='n * S^2 <= 6'"}), point);
  RegimeEvaluator evaluator(ladder.model);
  ASSERT_GE(ladder.made.rungs.size(), 3U);
  EXPECT_EQ(ladder.made.rungs.back().binding & 3U, ladder.model.limit_bit("chatter"));
  for (std::size_t i = 0; i < ladder.made.rungs.size(); ++i) {
    for (int step = -200; step <= 200; ++step) {
      const double feed = ladder["feed"][i] * std::pow(1.005, step);
      const Outcomes& rival =
          evaluator.evaluate(point, {1.02 * ladder["feed_rate"][i] / feed, feed});
      if (rival.broken[0] != 0) continue;
      EXPECT_LE(rival.values[column_of(ladder.model, "tool_life")][0],
                1.01 * ladder["tool_life"][i]);
    }
  }
}

TEST(LadderMaker, OnAGearboxItIsTheUnbeatenPairs) {
  for (const Point& point : {Point{1, 10}, Point{1, 20}, Point{0.6, 20}, Point{1, 40}}) {
    const OneLadder ladder(case_job("drilling-stepped"), point);
    RegimeEvaluator evaluator(ladder.model);
    std::vector<std::pair<double, double>> pairs;  // Feed rate and life.
    for (const double speed : ladder.model.job().machine.spindle_speed.steps) {
      for (const double feed : ladder.model.job().machine.feed.steps) {
        const Outcomes& pair = evaluator.evaluate(point, {speed, feed});
        const double life = pair.values[column_of(ladder.model, "tool_life")][0];
        if (pair.broken[0] == 0) pairs.emplace_back(speed * feed, life);
      }
    }
    std::sort(pairs.begin(), pairs.end());
    std::vector<double> lives;
    for (const auto& pair : pairs) {
      const auto beats = [&](const auto& other) {
        return other.first >= pair.first * (1 - 1e-12) && other.second > pair.second;
      };
      if (std::none_of(pairs.begin(), pairs.end(), beats)) lives.push_back(pair.second);
    }
    const double least = std::min(0.05 * lives.at(0), ladder["tool_life"].back());
    std::erase_if(lives, [&](double life) { return life < least; });
    EXPECT_EQ(ladder["tool_life"], lives);
  }
}

TEST(LadderMaker, APowerLawHasRoundMinutes) {
  const OneLadder ladder(case_job("turning-textbook"), {1, 100, 1});
  const std::vector<double> usual{15, 20, 30, 45, 60, 90, 120, 180};
  std::size_t plain = 0;
  for (std::size_t i = 0; i < ladder.made.rungs.size(); ++i) {
    if (ladder.made.rungs[i].best_for != 0) continue;
    const double minutes = ladder["tool_life_time"][i];
    EXPECT_TRUE(std::any_of(usual.begin(), usual.end(), [&](double asked) {
      return minutes >= asked && minutes < 1.08 * asked;
    })) << minutes;
    ++plain;
  }
  EXPECT_GE(plain, 4U);
  EXPECT_NEAR(ladder["cutting_speed"][ladder.marked(Objective::cost)], 42.32, 0.2);
}

TEST(LadderMaker, TheJobChoosesMinutes) {
  const OneLadder ladder(case_job("turning-textbook", {"tables.minutes=[10, 200]"}), {1, 100, 1});
  const auto at_least = [](double minutes) {
    return testing::AllOf(testing::Ge(minutes), testing::Lt(1.08 * minutes));
  };
  EXPECT_THAT(ladder["tool_life_time"],
              ElementsAre(at_least(200), testing::DoubleNear(56, 2), at_least(10)));
  EXPECT_FALSE(ladder.made.ladders[0].misses_rungs);
}

TEST(LadderMaker, TheJobChoosesShares) {
  const OneLadder ladder(case_job("drilling-paper", {"tables.life_fractions=[0.9, 0.1]"}),
                         {1, 4.2});
  const double peak = published_bell(1, 4.2).peak_life;
  ASSERT_EQ(ladder.made.rungs.size(), 4U);  // With the peak and the optimum.
  EXPECT_NEAR(ladder["tool_life"][1] / peak, 0.91, 0.01);
  EXPECT_NEAR(ladder["tool_life"][3] / peak, 0.105, 0.005);
}

TEST(LadderMaker, SaysWhenAChosenRungIsOutOfReach) {
  const OneLadder ladder(
      case_job("drilling-paper", {"tables.minutes=[1e9]", "machine.spindle_speed={min=500}",
                                  "machine.feed={min=0.02}"}),
      {1, 4.2});
  EXPECT_TRUE(ladder.made.ladders[0].misses_rungs);
  EXPECT_EQ(ladder.made.rungs.size(), 1U);
}

TEST(LadderMaker, ANarrowWindowGetsMoreDigits) {
  const OneLadder ladder(
      case_job("drilling-paper", {"machine.spindle_speed={min=1501.2, max=1501.7}"}), {1, 4.2});
  EXPECT_THAT(ladder["spindle_speed"],
              testing::Each(testing::AnyOf(1501.2, 1501.3, 1501.4, 1501.5, 1501.6, 1501.7)));
  EXPECT_FALSE(ladder.made.rungs.empty());
}

TEST(LadderMaker, GivesNoRegimeWhereThereIsNoAdvice) {
  const OneLadder infeasible(case_job("drilling-stepped"), {0.2, 3});
  const OneLadder unbounded(case_job("turning-unbounded"), {1, 60, 2});
  const OneLadder worn(case_job("drilling-paper", {"objective='feed_rate'"}), {1, 4.2});
  EXPECT_EQ(infeasible.made.ladders[0].status, Status::infeasible);
  EXPECT_NE(infeasible.made.ladders[0].conflict, 0U);
  EXPECT_EQ(unbounded.made.ladders[0].status, Status::unbounded);
  EXPECT_EQ(worn.made.ladders[0].status, Status::no_life_limit);
  for (const OneLadder* ladder : {&infeasible, &unbounded, &worn}) {
    EXPECT_TRUE(ladder->made.rungs.empty());
  }
}

TEST(LadderMaker, TakesAJobWithTheMostLimitsAndItsOwnNames) {
  std::vector<std::string> overrides{"parameters.rung_life=3000", "limits.rung='n <= rung_life'"};
  for (int i = 1; i < 1000; ++i) overrides.push_back(fmt::format("parameters.p{0}={0}", i));
  for (int i = 1; i < 32; ++i) overrides.push_back(fmt::format("limits.l{0}='S <= {0}'", i));
  EXPECT_EQ(OneLadder(case_job("drilling-paper", overrides), {1, 4.2})["spindle_speed"],
            OneLadder(case_job("drilling-paper"), {1, 4.2})["spindle_speed"]);
}

// CUTATLAS_RANDOM_JOBS asks for a larger sample.
TEST(LadderMaker, RandomJobsGiveFeasibleOrderedLaddersThatHoldTheOptimum) {
  const char* const asked = std::getenv("CUTATLAS_RANDOM_JOBS");
  const int count = asked != nullptr ? std::stoi(asked) : 150;
  int with_rungs = 0;
  for (int seed = 0; seed < count; ++seed) {
    const RandomJob random(seed);
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, random.describe()));
    const double unit = seed % 2 == 0 ? 1 : 25.4;
    const OneLadder ladder(random.job, random.point, unit);
    if (ladder.made.rungs.empty()) continue;
    ++with_rungs;
    std::vector<NodeId> excesses;
    for (const Limit& limit : ladder.model.limits()) excesses.push_back(limit.excess);
    ScalarEvaluator excess(ladder.model.graph(), excesses);
    excess.set_point(random.point);
    for (std::size_t i = 0; i < ladder.made.rungs.size(); ++i) {
      const Rung& rung = ladder.made.rungs[i];
      excess.set_regime({rung.regime.spindle_speed, rung.printed_feed * unit});
      for (std::size_t j = 0; j < excesses.size(); ++j) EXPECT_LE(excess[j], 1.001e-9);
      if (i == 0) continue;
      EXPECT_GT(ladder["feed_rate"][i], ladder["feed_rate"][i - 1]);
      EXPECT_LT(ladder["tool_life"][i], ladder["tool_life"][i - 1]);
    }
    const Objective objective = random.job.objective;
    const double exact = Solver(ladder.model).explain(random.point).objective;
    EXPECT_NEAR(ladder[name_of(objective)].at(ladder.marked(objective)) / exact, 1,
                Rounder::kOptimumLoss);
  }
  EXPECT_GT(with_rungs, count / 2);
}

TEST(SweepLadders, HandsOverEachPointInOrderAsIfItWereAlone) {
  const Model model(case_job("drilling-handbook"));
  LadderMaker maker(model);
  std::size_t next = 0;
  sweep_ladders(model, 1, {}, [&](std::size_t first, const Ladders& block) {
    EXPECT_EQ(first, next);
    next += block.ladders.size();
    const Ladders alone = maker.make(outer_points(model.job().grid, next - 1, 1));
    for (std::size_t column = 0; column < alone.values.size(); ++column) {
      EXPECT_THAT(std::span(block.values[column]).last(block.ladders.back().rung_count),
                  testing::ElementsAreArray(alone.values[column]));
    }
  });
  EXPECT_EQ(next, outer_count(model.job().grid));
}

}  // namespace
}  // namespace cutatlas
