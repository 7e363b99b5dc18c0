#include "kernels/optimum/life_line.h"

#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <vector>

#include "tests/support/targets.h"

namespace cutatlas {
namespace {

TEST(PlaceOnLines, KeepsTheShareOfLifeWhereItsContourTouchesThatOfTheFeedRate) {
  constexpr std::size_t kCount = 37;
  std::mt19937 random(1);
  std::vector<std::vector<double>> figures(4, std::vector<double>(kCount));
  for (std::vector<double>& column : figures) {
    for (double& value : column) value = std::exp(std::uniform_real_distribution(-2., 2.)(random));
  }
  const BellAxis speed{{figures[0].data()}, {figures[1].data()}};
  const BellAxis feed{{figures[2].data()}, {figures[3].data()}};
  on_every_target([&] {
    for (const double fraction : {1.0, 0.999, 0.5, 1e-9}) {
      std::vector<double> speeds(kCount), feeds(kCount);
      place_on_lines(speed, feed, fraction, kCount, speeds.data(), feeds.data());
      for (std::size_t i = 0; i < kCount; ++i) {
        const double u = (speeds[i] - speed.peak[i]) / speed.width[i];
        const double w = (feeds[i] - feed.peak[i]) / feed.width[i];
        EXPECT_NEAR(u * u + w * w, -std::log(fraction), 1e-12);
        EXPECT_NEAR(u * speeds[i] / speed.width[i], w * feeds[i] / feed.width[i], 1e-10);
        EXPECT_GE(u, 0);
      }
    }
  });
}

}  // namespace
}  // namespace cutatlas
