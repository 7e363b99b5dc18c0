#include "tests/io/job/job_fixture.h"

namespace cutatlas::job_fixture {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Axis diameters(const std::string& axis) {
  return job_with("", {"grid.diameter=" + axis}).grid[kDiameter];
}

TEST(ReadAxis, StepsGiveTheDecimalsThatAPersonWouldType) {
  const std::vector<double> values = diameters("{ from = 0.2, to = 40, step = 0.05 }").values;
  ASSERT_EQ(values.size(), 797);
  for (std::size_t i = 0; i < values.size(); ++i) EXPECT_EQ(values[i], (20 + 5 * i) / 100.0);
  EXPECT_EQ(diameters("{ from = 0.2, to = 1, points = 17 }").values[3], 0.35);
}

TEST(ReadAxis, BothEndsAreIncluded) {
  EXPECT_THAT(diameters("{ from = 3, to = 4, step = 0.4 }").values, ElementsAre(3, 3.4, 3.8, 4));
  EXPECT_THAT(diameters("{ from = 3, to = 4, step = 9 }").values, ElementsAre(3, 4));
  EXPECT_THAT(diameters("{ from = 3, to = 3, step = 1 }").values, ElementsAre(3));
  EXPECT_THAT(diameters("{ from = 0.1, to = 100, points = 4, spacing = 'log' }").values,
              ElementsAre(0.1, 1, 10, 100));
  EXPECT_THAT(diameters("{ from = '1/4 in', to = '1/2 in', step = '1/8 in' }").values,
              ElementsAre(6.35, 9.525, 12.7));
}

TEST(ReadAxis, ListsAreSortedAndKeepTheirNames) {
  const Axis axis = diameters("[8, 'F', '1/4 in', 6.35, '#7', 8.0]");
  EXPECT_THAT(axis.values, ElementsAre(5.1054, 6.35, 6.5278, 8));
  EXPECT_THAT(axis.names, ElementsAre("#7", "1/4 in", "F", ""));
}

TEST(ReadAxis, SeriesMayBeCutAndJoined) {
  EXPECT_THAT(diameters("{ series = 'metric', from = 12.8, to = 14 }").values,
              ElementsAre(12.8, 12.9, 13, 13.5, 14));
  EXPECT_THAT(diameters("{ series = ['number', 'letter'], from = '#2', to = 'B' }").names,
              ElementsAre("#2", "#1", "A", "B"));
}

TEST(ReadAxis, MaterialsNameOrFormTheMachinabilityAxis) {
  const std::string materials = "[materials]\nsoft = 1\nhard = 0.6\ntough = 0.6\n";
  const Axis formed = job_with(materials).grid[kMachinability];
  EXPECT_THAT(formed.values, ElementsAre(0.6, 1));
  EXPECT_THAT(formed.names, ElementsAre("hard, tough", "soft"));
  EXPECT_THAT(job_with(materials, {"grid.machinability=['soft', 0.8]"}).grid[kMachinability].names,
              ElementsAre("", "soft"));
  EXPECT_THAT(refusal(materials, {"grid.machinability=sotf"}), HasSubstr("did you mean 'soft'?"));
}

TEST(ReadAxis, RefusesWhatIsNoAxis) {
  const std::pair<std::string, const char*> cases[] = {
      {"[]", "empty"},
      {"0", "above 0"},
      {"nan", "finite"},
      {"true", "must be a number"},
      {"'5 hp'", "wrong unit"},
      {"'3/8'", "write '3/8 in'"},
      {"{ from = 9, to = 3, step = 1 }", "reversed"},
      {"{ from = 3, to = 9, step = 0 }", "above 0"},
      {"{ from = 3, to = 9 }", "either 'step' or 'points'"},
      {"{ from = 3, to = 9, step = 1, points = 7 }", "either 'step' or 'points'"},
      {"{ from = 3, to = 9, points = 1 }", "from 2 to"},
      {"{ from = 3, to = 9, points = 2.5 }", "whole number"},
      {"{ from = 3, to = 3, points = 5 }", "empty range"},
      {"{ from = 3, to = 9, step = 1, spacing = 'log' }", "give 'points'"},
      {"{ from = 3, to = 9, points = 1000001 }", "1,000,000"},
      {"{ from = 1, to = 2, step = 1e-6 }", "1,000,000"},
      {"{ from = 3, to = 9, step = 1e-320 }", "1,000,000"},
      {"{ series = 'leter' }", "did you mean 'letter'?"},
      {"{ series = 'letter', from = 30 }", "no drill"}};
  for (const auto& [axis, cause] : cases) {
    EXPECT_THAT(refusal("", {"grid.diameter=" + axis}), HasSubstr(cause)) << axis;
  }
}

}  // namespace
}  // namespace cutatlas::job_fixture
