#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "engine/fit/laws.h"
#include "tests/support/simulated_lives.h"

namespace cutatlas {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::Ge;
using testing::HasSubstr;
using testing::Le;
using testing::ThrowsMessage;

// In the order of `Fit::parameters`.
std::vector<double> ten_parameters(const TrueBell& bell) {
  std::vector<double> values;
  for (std::size_t i = 0; i < kBellFigures; ++i) {
    values.insert(values.end(), {bell.constants[i], bell.exponents[i]});
  }
  return values;
}

void expect_parameters(const Fit& fit, std::span<const double> truth) {
  ASSERT_EQ(fit.parameters.size(), truth.size());
  for (std::size_t i = 0; i < truth.size(); ++i) {
    EXPECT_NEAR(fit.parameters[i].value / truth[i], 1, 1e-6) << fit.parameters[i].name;
  }
}

TEST(BellFit, GivesBackThePublishedTenParameters) {
  const TrueBell truth;
  for (const int levels : {3, 5}) {
    for (const std::vector<double>& diameters : {std::vector{4.0, 10.0}, {4, 6, 8, 10}}) {
      expect_parameters(fit_bell(exact_lives(truth.square_plan(diameters, levels), truth)),
                        ten_parameters(truth));
    }
  }
}

TEST(BellFit, GivesBackFiveParametersAtOneDiameter) {
  const TrueBell truth;
  expect_parameters(fit_bell(exact_lives(truth.square_plan({6}, 3), truth)), truth.at(6));
}

TEST(BellFit, FindsBellsUnlikeThePlanAndThePublishedOne) {
  Scatter change(0.15, 1);
  for (int shop = 0; shop < 30; ++shop) {
    TrueBell truth;
    for (std::size_t i = 0; i < kBellFigures; ++i) {
      const double tilt = 2 * std::log(change());
      truth.exponents[i] += tilt;
      truth.constants[i] *= change() / std::pow(6.5, tilt);
    }
    expect_parameters(fit_bell(exact_lives(TrueBell().square_plan({4, 6, 10}, 3), truth)),
                      ten_parameters(truth));
  }
}

TEST(BellFit, TakesMinutesAndSeveralMaterials) {
  const TrueBell truth;
  std::vector<Trial> tests = truth.square_plan({5}, 3, 0.5);
  for (const Trial& test : truth.square_plan({9}, 3, 0.8)) tests.push_back(test);
  Trials trials = exact_lives(tests, truth);
  trials.quantity = "tool_life_time";
  for (Trial& test : trials.rows) test.value /= test[Factor::spindle_speed] * test[Factor::feed];
  expect_parameters(fit_bell(trials), ten_parameters(truth));
}

// Of 200 simulated shops, how many get an interval that holds each true parameter. A test is
// stopped when it reaches `patience` times the peak life.
std::vector<int> intervals_that_cover(double patience, double& share_stopped) {
  constexpr int kShops = 200;
  const TrueBell truth;
  const std::vector<double> wanted = ten_parameters(truth);
  std::vector<int> covered(wanted.size());
  for (int seed = 0; seed < kShops; ++seed) {
    Scatter scatter(0.15, seed);
    Trials trials = simulate_lives(truth.square_plan({4, 6.3, 10}, 5), truth, scatter);
    for (Trial& test : trials.rows) {
      const double most = patience * truth.at(test[Factor::diameter])[kPeakLife];
      test.censored = test.value > most;
      test.value = std::min(test.value, most);
    }
    share_stopped += static_cast<double>(trials.censored_count()) / 75 / kShops;
    const Fit fit = fit_bell(trials);
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      covered[i] += fit.parameters[i].interval.holds(wanted[i]) ? 1 : 0;
    }
  }
  testing::Test::RecordProperty("covered", testing::PrintToString(covered));
  testing::Test::RecordProperty("stopped", testing::PrintToString(share_stopped));
  return covered;
}

TEST(BellFit, IntervalsCoverTheTruth) {
  double stopped = 0;
  EXPECT_THAT(intervals_that_cover(100, stopped), testing::Each(AllOf(Ge(180), Le(198))));
  EXPECT_EQ(stopped, 0);
}

TEST(BellFit, IntervalsCoverTheTruthWhenTheLongestTestsAreStopped) {
  double stopped = 0;
  EXPECT_THAT(intervals_that_cover(0.6, stopped), testing::Each(AllOf(Ge(180), Le(198))));
  EXPECT_GT(stopped, 0.25);
}

TEST(BellFit, NineToolsInTenReachTheReliableShare) {
  const TrueBell truth;
  const std::vector<Trial> plan = truth.square_plan({6}, 4);
  double reached = 0, tools = 0;
  for (int seed = 0; seed < 500; ++seed) {
    Scatter scatter(0.15, seed);
    const Fit fit = fit_bell(simulate_lives(plan, truth, scatter));
    for (const Trial& fresh : simulate_lives(plan, truth, scatter).rows) {
      reached += fresh.value >= fit.reliable_share(0.9) * fit.predict(fresh) ? 1 : 0;
      ++tools;
    }
  }
  EXPECT_NEAR(reached / tools, 0.9, 0.015);
}

struct LifeWithNoPeak {
  [[nodiscard]] static double life(const Trial& test) {
    return 1e9 / std::pow(test[Factor::cutting_speed], 4) / test[Factor::feed];
  }
};

TEST(BellFit, RefusesDataWithNoPeak) {
  for (const std::vector<double>& diameters : {std::vector{6.0}, {4, 6, 10}}) {
    for (int seed = 0; seed < 10; ++seed) {
      Scatter scatter(0.15, seed);
      const Trials trials =
          simulate_lives(TrueBell().square_plan(diameters, 4), LifeWithNoPeak(), scatter);
      EXPECT_THAT([&] { (void)fit_bell(trials); },
                  ThrowsMessage<Unidentified>(HasSubstr("no peak")));
      EXPECT_EQ(fit_law(trials).law, FitLaw::power);
    }
  }
}

TEST(BellFit, WinsTheCrossValidationOnABell) {
  Scatter scatter(0.15, 1);
  const Fit fit = fit_law(simulate_lives(TrueBell().square_plan({6}, 5), TrueBell(), scatter));
  EXPECT_EQ(fit.law, FitLaw::bell);
  EXPECT_THAT(fit.reason, HasSubstr("cross-validation"));
  EXPECT_NEAR(fit.candidates.at(1).error, 0.17, 0.06);
}

TEST(BellFit, NeedsThreeValuesOfEachDecision) {
  const Trials trials = exact_lives(TrueBell().square_plan({6, 6, 6}, 2), TrueBell());
  EXPECT_THAT([&] { (void)fit_bell(trials); },
              ThrowsMessage<Unidentified>(HasSubstr("only two values")));
}

TEST(BellFit, NamesAMistypedRow) {
  Scatter scatter(0.1, 1);
  Trials trials = simulate_lives(TrueBell().square_plan({6}, 5), TrueBell(), scatter);
  trials.rows[12].value *= 10;
  EXPECT_THAT(fit_bell(trials).warnings, Contains(HasSubstr("row 14 is suspect")));
}

}  // namespace
}  // namespace cutatlas
