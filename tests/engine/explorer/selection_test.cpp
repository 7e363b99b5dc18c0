#include "engine/explorer/selection.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

using testing::ElementsAre;

TEST(Selection, SpreadsIndicesFromEndToEnd) {
  EXPECT_THAT(spread_indices(9, 3), ElementsAre(0, 4, 8));
  EXPECT_THAT(spread_indices(3, 7), ElementsAre(0, 1, 2));
  EXPECT_THAT(spread_indices(9, 1), ElementsAre(4));
}

TEST(Selection, ThinsToTheRoomAndWastesLittleOfIt) {
  const Selection all = select_points(case_job("drilling-handbook").grid, {});
  ASSERT_EQ(selected_count(all), 17 * 75);
  for (const std::size_t most : {1, 2, 30, 200, 1274, 1275}) {
    const std::size_t count = selected_count(thinned(all, most));
    EXPECT_LE(count, most);
    EXPECT_GE(count, most * 3 / 4);
  }
}

TEST(Selection, KeepsWhatTheUserChose) {
  const Selection chosen = select_points(case_job("drilling-handbook").grid, {{}, {9, 2, 9, 40}});
  const Selection least = thinned(chosen, 1);
  EXPECT_THAT(least[1].indices, ElementsAre(2, 9, 40));
  EXPECT_THAT(selected_points({17, 75}, least), ElementsAre(602, 609, 640));
}

}  // namespace
}  // namespace cutatlas
