#include "engine/study/binding_changes.h"

#include <gmock/gmock.h>

#include <cmath>

#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

using testing::ElementsAre;

TEST(BindingChanges, AreFoundBetweenTheValuesOfAnAxis) {
  // The job has no top feed, so the study brings a limit of its own.
  const Model model(case_job("drilling-handbook", {"study.axes.machine.feed.max=[0.2, 0.5]"}));
  const auto changes = BindingChangeFinder(model, model.job().study->axes[0]).find({1, 20});
  ASSERT_EQ(changes.size(), 1);
  EXPECT_NEAR(changes[0].value, 0.75 * 0.063 * std::pow(20, 0.6), 1e-6);
  const StudyLimits limits(model);
  EXPECT_THAT(limits.names(changes[0].below.value()), ElementsAre("machine_feed_max"));
  EXPECT_EQ(changes[0].above, model.limit_bit("feed_ceiling"));
}

TEST(BindingChanges, IncludeTheLossOfTheOptimum) {
  const Model model(case_job("drilling-handbook", {"study.axes.machine.feed.min=[0.01, 0.5]"}));
  const Point point{1, 4.2};
  const auto changes = BindingChangeFinder(model, model.job().study->axes[0]).find(point);
  ASSERT_EQ(changes.size(), 2);
  EXPECT_EQ(changes[0].below, 0U);
  EXPECT_NEAR(changes[0].value, Solver(model).explain(point).regime.feed, 1e-7);
  EXPECT_NEAR(changes[1].value, 0.75 * 0.063 * std::pow(4.2, 0.6), 1e-6);
  EXPECT_FALSE(changes[1].above);
}

}  // namespace
}  // namespace cutatlas
