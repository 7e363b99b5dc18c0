#include "engine/fit/wear_curve.h"

#include <gtest/gtest.h>

#include "engine/fit/trials.h"

namespace cutatlas {
namespace {

TEST(WearCurve, BridgesGapsInAnyOrder) {
  const WearLife found = life_at_wear({{30, 0.4}, {20, kUnknown}, {10, 0.2}}, 0.25);
  EXPECT_DOUBLE_EQ(found.life, 15);
  EXPECT_FALSE(found.censored || found.from_new);
}

TEST(WearCurve, TakesTheFirstCrossing) {
  EXPECT_DOUBLE_EQ(life_at_wear({{10, 0.2}, {20, 0.4}, {30, 0.25}, {40, 0.5}}, 0.3).life, 15);
}

TEST(WearCurve, IsCensoredAtItsLastRealReading) {
  const WearLife found = life_at_wear({{10, 0.1}, {20, 0.2}, {30, kUnknown}}, 0.3);
  EXPECT_EQ(found.life, 20);
  EXPECT_TRUE(found.censored);
}

TEST(WearCurve, StartsFromAnUnwornTool) {
  const WearLife found = life_at_wear({{10, 0.6}}, 0.3);
  EXPECT_DOUBLE_EQ(found.life, 5);
  EXPECT_TRUE(found.from_new);
  EXPECT_EQ(life_at_wear({{10, kUnknown}}, 0.3).life, 0);
}

}  // namespace
}  // namespace cutatlas
