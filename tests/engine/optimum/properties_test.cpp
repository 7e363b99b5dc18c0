// Identities that every optimum must satisfy. CUTATLAS_TRIALS asks for more jobs.
#include <gtest/gtest.h>

#include <string_view>

#include "engine/formula/scalar_evaluator.h"
#include "engine/model/regime_evaluator.h"
#include "engine/optimum/solver.h"
#include "tests/engine/optimum/random_jobs.h"
#include "tests/engine/optimum/trials.h"

namespace cutatlas {
namespace {

template <class Body>
void for_random_jobs(const Body& body) {
  for (int seed = 0; seed < trial_count(400); ++seed) {
    RandomJob random(seed);
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, random.describe()));
    body(random);
  }
}

// Lower is better, and having no regime is worst.
double badness(const Job& job, Status status, double objective) {
  if (status != Status::optimal) return status == Status::infeasible ? INFINITY : -INFINITY;
  return is_maximised(job.objective) ? -std::log(objective) : std::log(objective);
}

double badness(const Job& job, const Optimum& optimum) {
  return badness(job, optimum.status, optimum.objective);
}

std::vector<double> settings(const Drive& drive, double middle) {
  std::vector<double> values = drive.steps;
  for (int i = 0; i < 160 && drive.steps.empty(); ++i)
    values.push_back(middle * std::exp(-4.5 + 0.045 * i));
  return values;
}

// The best cell that meets the limits in `enabled`; steps count only if they are in it.
double best_cell(const Model& model, const RandomJob& random, LimitMask enabled) {
  const Machine& machine = random.job.machine;
  const std::vector<double> feeds =
      settings((enabled & kFeedSteps) != 0 ? machine.feed : Drive{}, random.centre.feed);
  RegimeEvaluator evaluator(model, {&model.objective().node, 1});
  double best = INFINITY;
  for (const double speed : settings((enabled & kSpeedSteps) != 0 ? machine.spindle_speed : Drive{},
                                     random.centre.spindle_speed)) {
    const Outcomes& row =
        evaluator.evaluate(Points::repeat(random.point, feeds.size()), {&speed, 1}, feeds);
    for (std::size_t i = 0; i < feeds.size(); ++i) {
      if ((row.broken[i] & enabled) == 0)
        best = std::min({best, 1e300, badness(random.job, Status::optimal, row.values[0][i])});
    }
  }
  return best;
}

TEST(Properties, TheOptimumIsFeasibleAndBeatsEveryCell) {
  int infeasible = 0;
  int limited = 0;
  for_random_jobs([&](const RandomJob& random) {
    const Model model(random.job);
    const Optimum optimum = Solver(model).explain(random.point);
    ASSERT_NE(optimum.status, Status::unbounded);
    EXPECT_LE(optimum.proof.gap, kProvedGap);
    EXPECT_LE(badness(random.job, optimum), best_cell(model, random, ~LimitMask{0}) + 1e-9);
    if (optimum.status == Status::infeasible) {
      ++infeasible;
      EXPECT_EQ(best_cell(model, random, optimum.conflict), INFINITY)
          << "a cell meets the whole conflict";
      return;
    }
    limited += optimum.binding != 0 ? 1 : 0;
    EXPECT_EQ(model.off_steps(optimum.regime.spindle_speed, optimum.regime.feed), 0U);
    for (const Limit& limit : model.limits()) {
      ScalarEvaluator plain(model.graph(), {&limit.excess, 1});
      plain.set_point(random.point);
      plain.set_regime(optimum.regime);
      EXPECT_LE(plain[0], kFeasibilityTolerance) << limit.name;
    }
  });
  EXPECT_GT(infeasible, 10);
  EXPECT_GT(limited, 100);
}

// The witness is a grid, and then ever finer ones around its best cell.
double best_witness(const Model& model, const RandomJob& random) {
  constexpr int kCells = 256;
  const Machine& machine = random.job.machine;
  RegimeEvaluator evaluator(model, {&model.objective().node, 1});
  double best = INFINITY;
  Regime middle = random.centre;
  for (const double reach : {3.0, 0.05, 1e-3}) {
    const auto axis = [&](const Drive& drive, double around) {
      std::vector<double> values = drive.steps;
      for (int i = 0; i < kCells && drive.steps.empty(); ++i)
        values.push_back(around * std::exp(reach * (2.0 * i / kCells - 1)));
      return values;
    };
    const std::vector<double> feeds = axis(machine.feed, middle.feed);
    for (const double speed : axis(machine.spindle_speed, middle.spindle_speed)) {
      const Outcomes& row =
          evaluator.evaluate(Points::repeat(random.point, feeds.size()), {&speed, 1}, feeds);
      const LimitMask* broken = row.broken.data();
      for (std::size_t i = 0; i < feeds.size(); ++i) {
        if (broken[i] != 0) continue;
        const double value = badness(random.job, Status::optimal, row.values[0][i]);
        if (value < best) std::tie(best, middle) = std::pair(value, Regime{speed, feeds[i]});
      }
    }
  }
  return best;
}

TEST(Properties, NoWitnessBeatsTheProofOfAJobWithBandsTablesLobesAndIslands) {
  int searched = 0;
  for (int seed = 0; seed < trial_count(150); ++seed) {
    RandomJob random(seed);
    random.roughen();
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, random.describe()));
    const Model model(random.job);
    const Optimum optimum = Solver(model).explain(random.point);
    EXPECT_LE(optimum.proof.gap, kProvedGap);
    EXPECT_LE(badness(random.job, optimum) - optimum.proof.gap, best_witness(model, random) + 1e-8);
    if (optimum.status != Status::optimal) continue;
    EXPECT_EQ(RegimeEvaluator(model).evaluate(random.point, optimum.regime).broken[0], 0U);
    searched += optimum.proof.gap > 0 ? 1 : 0;
  }
  EXPECT_GT(searched, 40);
}

TEST(Properties, EachFastPathAgreesWithTheGeneralOne) {
  for_random_jobs([](const RandomJob& random) {
    const Model model(random.job);
    const Optimum fast = Solver(model).explain(random.point);
    const Optimum general = Solver(model, {.general_only = true}).explain(random.point);
    ASSERT_EQ(fast.status, general.status);
    EXPECT_LE(general.proof.gap, kProvedGap);
    if (fast.status != Status::optimal) return;
    EXPECT_NEAR(fast.objective / general.objective, 1, 1e-9);
    EXPECT_NEAR(fast.tool_life / general.tool_life, 1, 1e-6);
    if (random.job.objective == Objective::tool_life) return;  // Its optimum need not be unique.
    EXPECT_NEAR(fast.regime.spindle_speed / general.regime.spindle_speed, 1, 1e-7);
    EXPECT_NEAR(fast.regime.feed / general.regime.feed, 1, 1e-7);
  });
}

TEST(Properties, ATighterLimitNeverHelpsAndShadowPricesSayHowMuchRoomDoes) {
  for_random_jobs([](const RandomJob& random) {
    if (random.job.limits.empty()) return;
    const Model model(random.job, {{"parameters.room"}});
    Solver solver(model);
    const auto with_room = [&](double room) {
      Point point = random.point;
      point.inputs = {room};
      return solver.explain(point);
    };
    const Optimum optimum = with_room(1);
    const double base = badness(random.job, optimum);
    EXPECT_GE(badness(random.job, with_room(0.9)), base - 1e-9);
    EXPECT_LE(badness(random.job, with_room(1.1)), base + 1e-9);
    if (optimum.status != Status::optimal) return;
    const double price = optimum.shadow_prices[0];
    EXPECT_NEAR((base - badness(random.job, with_room(1 + 1e-6))) / 1e-6, price,
                1e-3 * (1 + price * price));
  });
}

TEST(Properties, ASpindlesCurvesKeepAJobOnTheFastPaths) {
  int held = 0;
  for_random_jobs([&](RandomJob& random) {
    random.job.limits.clear();
    const Model plain(random.job);
    if (!random.job.machine.curves.empty() ||
        std::string_view(Solver(plain).explain(random.point).proof.method) != "structure") {
      return;
    }
    random.add_curves();
    const Model model(random.job);
    const Optimum optimum = Solver(model).explain(random.point);
    EXPECT_STREQ(optimum.proof.method, "structure");
    held += (optimum.binding & model.limit_bit("machine_power")) != 0 ? 1 : 0;
  });
  EXPECT_GT(held, 30);
}

TEST(Properties, DoublingEveryPriceMovesNoRegime) {
  for_random_jobs([](const RandomJob& random) {
    if (random.job.objective != Objective::cost) return;
    Job dear = random.job;
    dear.figures.at("economics.machine_rate").number *= 2;
    dear.figures.at("economics.tool_price").number *= 2;
    const Model before(random.job);
    const Model after(dear);
    const Optimum cheap = Solver(before).explain(random.point);
    const Optimum doubled = Solver(after).explain(random.point);
    ASSERT_EQ(cheap.status, doubled.status);
    if (cheap.status != Status::optimal) return;
    EXPECT_NEAR(doubled.objective / cheap.objective, 2, 1e-9);
    EXPECT_NEAR(doubled.regime.feed / cheap.regime.feed, 1, 1e-8);
  });
}

}  // namespace
}  // namespace cutatlas
