// Jobs as shops write them, on which a local search goes wrong.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <bit>
#include <cmath>

#include "engine/model/outer_grid.h"
#include "engine/optimum/answer.h"
#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

Model hard_model(const std::string& name, const std::vector<std::string>& overrides = {}) {
  return Model(case_job("../search/" + name, overrides));
}

Optimum optimum_of(const Model& model, const SolverOptions& options = {}) {
  return Solver(model, options).explain(outer_point(model.job().grid, 0));
}

double price_of(const Model& model, const Optimum& optimum, const char* limit) {
  return optimum.shadow_prices.at(std::countr_zero(model.limit_bit(limit)));
}

void expect_proved(const Optimum& optimum, Regime regime, double objective) {
  ASSERT_EQ(optimum.status, Status::optimal);
  EXPECT_NEAR(optimum.regime.spindle_speed / regime.spindle_speed, 1, 2e-7);
  EXPECT_NEAR(optimum.regime.feed / regime.feed, 1, 2e-7);
  EXPECT_NEAR(optimum.objective / objective, 1, 2e-7);
  EXPECT_LE(optimum.proof.gap, kProvedGap);
  EXPECT_LE(optimum.objective * (1 - optimum.proof.gap), objective * (1 + 5e-9));
}

TEST(Proof, FindsTheRightBandCellAndPocket) {
  for (const bool general : {false, true}) {
    const auto solve = [&](const char* name) {
      return optimum_of(hard_model(name), {.general_only = general, .budget = 2000});
    };
    expect_proved(solve("quiet-speeds-one-band"), {998, 0.332007021}, 1.49566871);
    expect_proved(solve("quiet-speeds-dearer"), {1187, 0.370086795}, 0.859573214);
    expect_proved(solve("step-tables"), {795.774716, 0.282828282}, 2.24520297);
    expect_proved(solve("chatter-lobes"), {538.057397, 0.5}, 1.42155187);
  }
}

TEST(Proof, HoldsADecisionOrTriesEachStep) {
  const Model lobes = hard_model("chatter-lobes");
  expect_proved(optimum_of(lobes, {.feed = 0.5}), {538.057397, 0.5}, 1.42155187);
  EXPECT_EQ(optimum_of(lobes, {.spindle_speed = 538}).regime.feed, 0.5);
  const Model geared = hard_model("quiet-speeds-dearer", {"machine.feed=[0.2, 0.35, 0.4]"});
  double best = HUGE_VAL;
  for (const double feed : {0.2, 0.35, 0.4})
    best = std::fmin(best, optimum_of(geared, {.feed = feed}).objective);
  EXPECT_NEAR(optimum_of(geared).objective, best, 1e-12);
}

TEST(Proof, ProvesThatNoBandIsLeft) {
  const Model model = hard_model("quiet-speeds-one-band", {"limits.slow='n <= 990'"});
  const Optimum optimum = optimum_of(model);
  EXPECT_EQ(optimum.status, Status::infeasible);
  EXPECT_STREQ(optimum.proof.method, "branch_and_bound");
  EXPECT_EQ(optimum.proof.gap, 0);
  EXPECT_THAT(model.limit_names(optimum.conflict), testing::Contains("quiet"));
}

TEST(Proof, MeetsLimitsThatPinADecisionOrACurve) {
  const Optimum tap = optimum_of(hard_model(
      "chatter-lobes", {"parameters.p='25.4 / 61'", "limits.a='S <= p'", "limits.b='S >= p'"}));
  EXPECT_EQ(tap.regime.feed, 25.4 / 61);
  EXPECT_LE(tap.proof.gap, kProvedGap);

  const Optimum curve = optimum_of(hard_model(
      "chatter-lobes", {"limits.a='n / 1000 + S^2 <= 0.6'", "limits.b='n / 1000 + S^2 >= 0.6'"}));
  EXPECT_NEAR(curve.regime.spindle_speed / 1000 + std::pow(curve.regime.feed, 2), 0.6, 1e-9);
  EXPECT_LE(curve.proof.gap, kProvedGap);
}

// The long life ends where the strong feed begins, so no regime has both.
TEST(Proof, DoesNotTakeBothSidesOfAStepAtOnce) {
  const Model model(case_job("turning-textbook",
                             {"life.minutes='if(v <= 45, 70, 40)^8 / v^8'", "machine.feed={max=1}",
                              "limits.strong='S <= if(v > 45, 0.21, 0.2)'"}));
  for (const bool general : {false, true}) {
    const Optimum optimum = optimum_of(model, {.general_only = general});
    EXPECT_EQ(optimum.regime.feed, 0.2);
    EXPECT_LE(optimum.proof.gap, kProvedGap);
  }
}

TEST(Proof, SaysHowFarItGotWhereTheBudgetEnds) {
  const Model model = hard_model("quiet-speeds-one-band");
  bool lacked_a_regime = false;
  bool lacked_a_proof = false;
  for (std::size_t budget = 1; budget < 200; budget += 3) {
    const Optimum optimum = optimum_of(model, {.general_only = true, .budget = budget});
    if (optimum.status == Status::infeasible) {
      lacked_a_regime = true;
      EXPECT_EQ(optimum.proof.gap, 1);
      continue;
    }
    lacked_a_proof = lacked_a_proof || !is_proved(optimum.proof.gap);
    EXPECT_LE(optimum.objective * (1 - optimum.proof.gap), 1.49566871);
  }
  EXPECT_TRUE(lacked_a_regime && lacked_a_proof);
}

TEST(Proof, IsNeverWorseThanAGivenFeasibleRegime) {
  const Model model = hard_model("chatter-lobes");
  const Point point = outer_point(model.job().grid, 0);
  EXPECT_NEAR(answer_for(model, point, 538, 0.5).saving.value().amount, 1.42165905 - 1.42155187,
              1e-8);
  Solver hurried(model, {.general_only = true, .budget = 1});
  EXPECT_EQ(hurried.explain(point, Regime{538, 0.5}).regime.spindle_speed, 538);
  EXPECT_NE(hurried.explain(point, Regime{539, 0.5}).regime.spindle_speed, 539);
}

TEST(Proof, PricesALimitAtAStepOrNotAtAll) {
  const Model model = hard_model("step-tables", {"machine.power=4.5"});
  const Optimum optimum = optimum_of(model);
  expect_proved(optimum, {636.619773, 0.272727272}, 2.44110228);
  EXPECT_NEAR(price_of(model, optimum, "machine_power"), 0.736, 5e-4);

  const Model lump(case_job("turning-textbook", {"life.minutes='if(S <= 0.2, 40, 70)^8 / v^8'",
                                                 "machine.feed={max=0.2}"}));
  EXPECT_TRUE(std::isnan(price_of(lump, optimum_of(lump), "machine_feed_max")));
}

TEST(Proof, GivesAPointTheSameBitsInAnyBatch) {
  for (const char* name : {"chatter-lobes", "step-tables", "quiet-speeds-dearer"}) {
    const Model model = hard_model(name, {"grid.diameter={ from = 30, to = 120, points = 19 }"});
    const PointList points = sample_outer_points(model.job().grid, 19);
    Solver solver(model);
    const Optima batch = solver.solve(points.view());
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Optimum alone = Solver(solver).explain(points.view().at(i));
      ASSERT_EQ(std::pair(alone.status, alone.proof.gap), std::pair(batch.status[i], batch.gap[i]));
      if (alone.status != Status::optimal) continue;
      EXPECT_EQ(std::pair(alone.regime.spindle_speed, alone.regime.feed),
                std::pair(batch.spindle_speed[i], batch.feed[i]));
    }
  }
}

}  // namespace
}  // namespace cutatlas
