#include "engine/geometry/finish_table.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <random>

#include "engine/base/error.h"

namespace cutatlas {
namespace {

TEST(FinishTable, ReproducesABilinearFunction) {
  const auto truth = [](double angle, double radius) {
    return 3 + 0.1 * angle - radius * (1 + 0.02 * angle);
  };
  std::vector<FinishMeasurement> measured;
  for (const double angle : {12, -5, 0}) {
    for (const double radius : {0.2, 1.2, 0.4})
      measured.push_back({angle, radius, truth(angle, radius)});
  }
  EXPECT_NEAR(FinishTable(measured).roughness(7, 0.9), truth(7, 0.9), 1e-14);
}

TEST(FinishTable, ASpanHoldsExactlyTheRadiiThatReach) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> between(1, 2);
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<FinishMeasurement> measured;
    for (const double angle : {1, 2}) {
      for (const double radius : {1.0, 1.2, 1.5, 1.6, 2.0})
        measured.push_back({angle, radius, between(random)});
    }
    const FinishTable table(measured);
    const double angle = between(random);
    const double required = between(random);
    const std::vector<FinishSpan> spans = table.radii_reaching(required, angle);
    for (int probe = 0; probe < 50; ++probe) {
      const double radius = between(random);
      const auto holds = [&](const FinishSpan& span) {
        return span.from <= radius && radius <= span.to;
      };
      EXPECT_EQ(std::any_of(spans.begin(), spans.end(), holds),
                table.roughness(angle, radius) <= required);
    }
  }
}

TEST(FinishTable, AveragesRepeatsAndRefusesGapsAndTheOutside) {
  const FinishTable table({{5, 0.4, 1}, {5, 0.4, 2}});
  EXPECT_EQ(table.roughness(5, 0.4), 1.5);
  EXPECT_THROW(std::ignore = table.roughness(5.1, 0.4), InputError);
  EXPECT_THROW(std::ignore = table.angles_reaching(2, 0.3), InputError);
  EXPECT_THROW(FinishTable({{0, 0.2, 1}, {5, 0.4, 1}}), InputError);
}

}  // namespace
}  // namespace cutatlas
