#include "kernels/optimum/bell_optimum.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <vector>

#include "engine/optimum/exact/characteristic_line.h"
#include "tests/support/targets.h"

namespace cutatlas {
namespace {

enum BellFigure {
  kLife,
  kSpeed,
  kFeedPeak,
  kSpeedWidth,
  kFeedWidth,
  kLeastLength,
  kLeastTime,
  kSpeedLow,
  kSpeedHigh,
  kFeedLow,
  kFeedHigh,
  kWear,
  kTime,
  kFigureCount
};
using BellProblem = std::array<double, kFigureCount>;

BellProblem random_bell_problem(std::mt19937_64& random) {
  const auto around = [&](double centre, double spread) {
    return centre * std::exp(std::uniform_real_distribution<double>(-spread, spread)(random));
  };
  const auto sometimes = [&](double value, double otherwise) {
    return random() % 3 == 0 ? value : otherwise;
  };
  BellProblem p{around(5000, 3), around(500, 3), around(0.1, 2)};
  p[kSpeedWidth] = around(p[kSpeed] / 2, 2);
  p[kFeedWidth] = around(p[kFeedPeak] / 2, 2);
  p[kLeastLength] = sometimes(around(p[kLife] / 3, 1.3), 1);
  p[kLeastTime] = sometimes(around(p[kLife] / p[kSpeed] / p[kFeedPeak] / 3, 1.5), 0);
  p[kSpeedLow] = sometimes(around(p[kSpeed], 0.7), 1e-13);
  p[kSpeedHigh] = std::max(p[kSpeedLow], sometimes(around(p[kSpeed], 1), 1e13));
  p[kFeedLow] = sometimes(around(p[kFeedPeak], 0.7), 1e-13);
  p[kFeedHigh] = std::max(p[kFeedLow], sometimes(around(p[kFeedPeak], 1), 1e13));
  const std::uint64_t kind = random() % 6;
  p[kWear] = kind == 0 ? 0 : around(10, 9);
  p[kTime] = kind == 1 ? 0 : 1;
  return p;
}

// Bisects for the last point of the bent line at which going on still pays and is allowed.
Regime bell_reference(const BellProblem& p) {
  const Bell bell{p[kLife], p[kSpeed], p[kFeedPeak], p[kSpeedWidth], p[kFeedWidth]};
  const auto at = [&](double lambda) {
    const Regime free = CharacteristicLine(bell).at(lambda);
    return Regime{std::clamp(free.spindle_speed, p[kSpeedLow], p[kSpeedHigh]),
                  std::clamp(free.feed, p[kFeedLow], p[kFeedHigh])};
  };
  const auto life = [&](Regime regime) { return bell.peak_life * std::exp(-bell.decay(regime)); };
  if (life(at(0)) < p[kLeastLength]) return {NAN, NAN};
  double low = -80;
  double high = 12;
  for (int step = 0; step < 70; ++step) {
    const double middle = (low + high) / 2;
    const Regime regime = at(std::exp(middle));
    const double rate = regime.spindle_speed * regime.feed;
    const bool goes_on = 2 * std::exp(middle) * p[kWear] * rate < p[kTime] * life(regime) &&
                         life(regime) >= std::max(p[kLeastLength], p[kLeastTime] * rate);
    (goes_on ? low : high) = middle;
  }
  return at(std::exp(low));
}

TEST(BellOptimum, MatchesBisectionAndIgnoresItsNeighbours) {
  on_every_target([] {
    std::mt19937_64 random(4);
    for (const std::size_t count : {1, 2, 3, 7, 8, 9, 63, 65, 700}) {
      std::vector<BellProblem> problems(count);
      std::array<std::vector<double>, kFigureCount> columns;
      for (BellProblem& problem : problems) {
        problem = random_bell_problem(random);
        for (std::size_t i = 0; i < columns.size(); ++i) columns[i].push_back(problem[i]);
      }
      const auto solve = [&](std::size_t first, std::size_t lanes, double* speed, double* feed) {
        const auto c = [&](BellFigure figure) {
          return Column{&columns[figure][first], lanes == 1};
        };
        solve_bell_optima({c(kLife), c(kSpeed), c(kFeedPeak), c(kSpeedWidth), c(kFeedWidth),
                           c(kLeastLength), c(kLeastTime)},
                          {c(kSpeedLow), c(kSpeedHigh), c(kFeedLow), c(kFeedHigh)}, c(kWear),
                          c(kTime), lanes, speed, feed);
      };
      std::vector<double> speed(count);
      std::vector<double> feed(count);
      solve(0, count, speed.data(), feed.data());
      for (std::size_t lane = 0; lane < count; ++lane) {
        const Regime want = bell_reference(problems[lane]);
        ASSERT_EQ(std::isnan(speed[lane]), std::isnan(want.spindle_speed));
        if (std::isnan(speed[lane])) continue;
        ASSERT_NEAR(speed[lane] / want.spindle_speed, 1, 1e-12) << lane;
        ASSERT_NEAR(feed[lane] / want.feed, 1, 1e-12) << lane;
        Regime alone;
        solve(lane, 1, &alone.spindle_speed, &alone.feed);
        ASSERT_EQ(std::pair(alone.spindle_speed, alone.feed), std::pair(speed[lane], feed[lane]));
      }
    }
  });
}

TEST(BellOptimum, MatchesBisectionWhereLanesDifferOnlyInPrices) {
  on_every_target([] {
    std::mt19937_64 random(6);
    for (int round = 0; round < 60; ++round) {
      BellProblem problem = random_bell_problem(random);
      std::vector<double> wear(64 + random() % 193);
      std::uniform_real_distribution<double> spread(0, round % 6);
      for (double& price : wear) price = problem[kWear] * std::exp(spread(random));
      const auto c = [&](BellFigure figure) { return Column{&problem[figure], true}; };
      std::vector<double> speed(wear.size());
      std::vector<double> feed(wear.size());
      solve_bell_optima({c(kLife), c(kSpeed), c(kFeedPeak), c(kSpeedWidth), c(kFeedWidth),
                         c(kLeastLength), c(kLeastTime)},
                        {c(kSpeedLow), c(kSpeedHigh), c(kFeedLow), c(kFeedHigh)}, {wear.data()},
                        c(kTime), wear.size(), speed.data(), feed.data());
      for (std::size_t lane = 0; lane < wear.size(); lane += 5) {
        problem[kWear] = wear[lane];
        const Regime want = bell_reference(problem);
        ASSERT_EQ(std::isnan(speed[lane]), std::isnan(want.spindle_speed));
        if (std::isnan(speed[lane])) continue;
        ASSERT_NEAR(speed[lane] / want.spindle_speed, 1, 1e-12) << round;
        ASSERT_NEAR(feed[lane] / want.feed, 1, 1e-12) << round;
      }
    }
  });
}

}  // namespace
}  // namespace cutatlas
