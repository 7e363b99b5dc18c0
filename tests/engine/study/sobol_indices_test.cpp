#include "engine/study/sobol_indices.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

#include "engine/study/distribution.h"

namespace cutatlas {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();
const UncertainInput kAngle{.min = -std::numbers::pi, .max = std::numbers::pi};
const UncertainInput kStandard{
    .distribution = Distribution::normal, .min = -kEndless, .max = kEndless, .sd = 1};

template <typename Function>
std::vector<SobolIndices> indices_of(const StudySpec& study, Function function) {
  const SampleDesign design(study);
  const SampledFunction sampled = [&](const SampleColumns& x) {
    std::vector<double> values(design.size());
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = function(x[0][i], x[1][i], x[2][i]);
    return values;
  };
  return sobol_indices(design, sampled(design.samples()), sampled);
}

double ishigami(double x, double y, double z) {
  return std::sin(x) * (1 + 0.1 * std::pow(z, 4)) + 7 * std::pow(std::sin(y), 2);
}

TEST(SobolIndices, OfIshigamiAreTheKnownOnesAndLieInTheirIntervals) {
  constexpr std::array kFirst{0.313905, 0.442411, 0.0};
  constexpr std::array kTotal{0.557589, 0.442411, 0.243684};
  constexpr int kSeeds = 20;
  int covered = 0;
  for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
    const auto indices =
        indices_of({.uncertain = {kAngle, kAngle, kAngle}, .seed = seed}, ishigami);
    for (std::size_t i = 0; i < 3; ++i) {
      for (const auto& [found, known] :
           {std::pair(indices[i].first, kFirst[i]), {indices[i].total, kTotal[i]}}) {
        EXPECT_NEAR(found.value, known, 0.01) << "seed " << seed << ", input " << i;
        EXPECT_LT(found.high - found.low, 0.1);
        covered += found.low <= known && known <= found.high ? 1 : 0;
      }
    }
  }
  EXPECT_GE(covered, 0.95 * 6 * kSeeds);
}

// For x + y + z with only y and z correlated, by r, the variance is 3 + 2r. Knowing y removes
// (1 + r)^2 of it, and knowing all but y leaves 1 - r^2.
TEST(SobolIndices, KeepTheirDefinitionsUnderCorrelation) {
  for (const double r : {0.8, -0.5}) {
    const auto indices =
        indices_of({.uncertain = {kStandard, kStandard, kStandard}, .correlations = {{1, 2, r}}},
                   [](double x, double y, double z) { return x + y + z; });
    const double variance = 3 + 2 * r;
    EXPECT_NEAR(indices[0].first.value, 1 / variance, 0.01);
    for (const std::size_t i : {1, 2}) {
      EXPECT_NEAR(indices[i].first.value, (1 + r) * (1 + r) / variance, 0.01);
      EXPECT_NEAR(indices[i].total.value, (1 - r * r) / variance, 0.01);
    }
  }
}

TEST(SobolIndices, CountAMissingResultAsTheMean) {
  const StudySpec study{.uncertain = {kAngle, kAngle, kAngle}};
  const auto half =
      indices_of(study, [](double x, double y, double) { return y > 0 ? 50 + x : std::nan(""); });
  EXPECT_NEAR(half[0].first.value, 0.5, 0.01);
  EXPECT_NEAR(half[1].first.value, 0, 0.01);
  EXPECT_NEAR(half[1].total.value, 0.5, 0.01);
  EXPECT_EQ(half[2].total.high, 0);
  EXPECT_TRUE(
      std::isnan(indices_of(study, [](double, double, double) { return 0.3; })[0].first.value));
}

TEST(SampleDesign, HasEachDistributionsMeanAndDeviation) {
  const StudySpec study{
      .uncertain = {
          {.min = 2, .max = 8},
          {.distribution = Distribution::triangular, .min = 1, .max = 7, .mode = 1},
          {.distribution = Distribution::normal, .min = 5, .max = kEndless, .mean = 5, .sd = 2},
          {.distribution = Distribution::lognormal,
           .min = -kEndless,
           .max = kEndless,
           .median = 3,
           .sigma = 0.2}}};
  const double half_normal = std::sqrt(2 / std::numbers::pi);
  const std::array means{5.0, 3.0, 5 + 2 * half_normal, 3 * std::exp(0.02)};
  const std::array deviations{std::sqrt(3.0), std::sqrt(2.0),
                              2 * std::sqrt(1 - half_normal * half_normal),
                              means[3] * std::sqrt(std::expm1(0.04))};
  const SampleDesign design(study);
  for (std::size_t i = 0; i < means.size(); ++i) {
    std::vector<double> values(design.samples()[i].begin(), design.samples()[i].end());
    EXPECT_NEAR(mean_of_known(values), means[i], 1e-3);
    for (double& value : values) value = (value - means[i]) * (value - means[i]);
    EXPECT_NEAR(std::sqrt(mean_of_known(values)), deviations[i], 2e-3);
  }
}

TEST(SampleDesign, RefusesImpossibleCorrelations) {
  StudySpec study{.uncertain = {kStandard, kStandard, kStandard},
                  .correlations = {{0, 1, 0.9}, {1, 2, 0.9}}};
  EXPECT_FALSE(correlations_are_possible(study));
  study.correlations.push_back({0, 2, 0.8});
  EXPECT_TRUE(correlations_are_possible(study));
}

}  // namespace
}  // namespace cutatlas
