#include "engine/fit/base_fit.h"

#include <gmock/gmock.h>

#include <cmath>

#include "tests/support/jobs.h"
#include "tests/support/simulated_lives.h"

namespace cutatlas {
namespace {

// Tests of a material or condition that the table does not name.
Trials unlabelled(Trials trials) {
  for (Trial& test : trials.rows) test[Factor::machinability] = 1;
  return trials;
}

TEST(BaseFit, FindsAMachinabilityFromThreeTests) {
  const TrueBell truth;
  for (const double k : {0.25, 0.6, 1.4}) {
    const std::vector<Trial> plan = truth.square_plan({6}, 3, 1.1 * k);
    std::vector<Trial> few{plan[1], plan[4], plan[6]};
    for (Trial& test : few) test[Factor::machinability] = k;
    const Fit fit =
        fit_machinability(case_job("drilling-paper"), unlabelled(exact_lives(few, truth)));
    EXPECT_NEAR(fit.parameter("machinability").value / k, 1, 1e-6);
  }
}

TEST(BaseFit, RefusesOneTestThatTwoMachinabilitiesExplain) {
  const TrueBell truth;
  const Trials one = unlabelled(exact_lives({truth.square_plan({6}, 3, 0.5)[8]}, truth));
  EXPECT_THAT([&] { (void)fit_machinability(case_job("drilling-paper"), one); },
              testing::ThrowsMessage<Unidentified>(testing::HasSubstr("equally well")));
}

TEST(BaseFit, FindsTheMoveOfThePeakInSpeedAndInFeed) {
  TrueBell moved;
  for (const BellFigure figure : {kPeakSpeed, kSpeedWidth}) moved.constants[figure] *= 0.85;
  for (const BellFigure figure : {kPeakFeed, kFeedWidth}) moved.constants[figure] *= 0.7;
  const Fit fit =
      fit_correction(case_job("drilling-paper"), exact_lives(moved.square_plan({6}, 3), moved));
  EXPECT_NEAR(fit.parameter("speed").value, 0.85, 1e-6);
  EXPECT_NEAR(fit.parameter("feed").value, 0.7, 1e-6);
}

TEST(BaseFit, FindsTheSpeedFactorOfAPowerLaw) {
  Job base = case_job("turning-textbook");
  base.life = {.law = Law::formula, .minutes = Formula("(300 * k * KV / v)^4")};
  Trial test = trial_at({1, 50, 2}, {1000, 0.2});
  test.value = std::pow(300 * 0.8 / test[Factor::cutting_speed], 4);
  const Fit fit = fit_correction(base, {.quantity = "tool_life_time", .rows = {test}});
  EXPECT_NEAR(fit.parameter("speed").value, 0.8, 1e-6);
  EXPECT_FALSE(fit.has_errors());
}

}  // namespace
}  // namespace cutatlas
