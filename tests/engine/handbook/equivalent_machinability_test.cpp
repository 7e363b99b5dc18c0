#include "engine/handbook/equivalent_machinability.h"

#include <gtest/gtest.h>

#include <cmath>
#include <string>

#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

double equivalent_under(const std::string& minutes) {
  const Model model(case_job("turning-textbook", {"life.minutes='" + minutes + "'"}));
  return equivalent_machinability(model, {0.8, 100, 1}, {140, 0.25}, 0.75);
}

TEST(EquivalentMachinability, FollowsThePowerThatItHasInTheSpeed) {
  EXPECT_NEAR(equivalent_under("(70 * k / v)^8"), 0.8 * 0.75, 1e-10);
  EXPECT_NEAR(equivalent_under("(70 * k^2 / v)^8"), 0.8 * std::sqrt(0.75), 1e-10);
}

TEST(EquivalentMachinability, IsNaNWhereTheLawIgnoresIt) {
  EXPECT_TRUE(std::isnan(equivalent_under("(70 / v)^8")));
}

}  // namespace
}  // namespace cutatlas
