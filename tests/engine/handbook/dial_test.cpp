#include "engine/handbook/dial.h"

#include <gmock/gmock.h>

#include <array>
#include <vector>

namespace cutatlas {
namespace {

using testing::ElementsAre;

std::vector<double> printed_around(const Dial& dial, double exact, int extra_digits = 0) {
  std::array<Setting, 2> settings;
  dial.around(exact, extra_digits, settings);
  return {settings[0].printed, settings[1].printed};
}

TEST(Dial, SpeedsHaveThreeDigitsAndAreWholeFromTwentyUp) {
  const Dial dial = Dial::for_speed({});
  EXPECT_THAT(printed_around(dial, 1660.79), ElementsAre(1660, 1670));
  EXPECT_THAT(printed_around(dial, 345.6), ElementsAre(345, 346));
  EXPECT_THAT(printed_around(dial, 45.6), ElementsAre(45, 46));
  EXPECT_THAT(printed_around(dial, 12.34), ElementsAre(12.3, 12.4));
  EXPECT_THAT(printed_around(dial, 1660.79, 1), ElementsAre(1660, 1661));
}

TEST(Dial, FeedsAreTheDoublesNearestToTheirDecimals) {
  const Dial dial = Dial::for_feed({}, 1);
  EXPECT_THAT(printed_around(dial, 0.3004), ElementsAre(0.3, 0.301));
  EXPECT_THAT(printed_around(dial, 0.0627), ElementsAre(0.062, 0.063));
  EXPECT_THAT(printed_around(dial, 0.01234), ElementsAre(0.0123, 0.0124));
}

TEST(Dial, NoiseBelowARoundValueDoesNotLoseIt) {
  EXPECT_THAT(printed_around(Dial::for_speed({}), 2500 * (1 - 1e-13)), ElementsAre(2500, 2510));
  EXPECT_THAT(printed_around(Dial::for_speed({}), 1000 * (1 - 1e-13)), ElementsAre(1000, 1010));
}

TEST(Dial, FeedsAreRoundInTheHandbooksUnit) {
  std::array<Setting, 2> settings;
  Dial::for_feed({}, 25.4).around(0.3, 0, settings);
  EXPECT_EQ(settings[0].printed, 0.0118);
  EXPECT_EQ(settings[0].value, 0.0118 * 25.4);
}

TEST(Dial, AStepIsNeverRounded) {
  EXPECT_THAT(printed_around(Dial::for_speed({.steps = {31.5, 45}}), 31.5),
              ElementsAre(31.5, 31.5));
  EXPECT_THAT(printed_around(Dial::for_speed({.min = 1234, .max = 1234}), 1234),
              ElementsAre(1234, 1234));
  Job geared;
  geared.machine.feed.steps = {0.007 * 25.4};
  EXPECT_THAT(printed_around(Dial::for_feed(geared, 25.4), 0.007 * 25.4),
              ElementsAre(0.007, 0.007));
}

}  // namespace
}  // namespace cutatlas
