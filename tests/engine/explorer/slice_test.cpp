#include "engine/explorer/slice.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "engine/model/outer_grid.h"
#include "engine/optimum/solver.h"
#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

void expect_ascending(const WindowAxis& axis) {
  ASSERT_GE(axis.values.size(), 2);
  EXPECT_GT(axis.values.front(), 0);
  EXPECT_EQ(std::adjacent_find(axis.values.begin(), axis.values.end(), std::greater_equal()),
            axis.values.end());
}

void expect_rooms_to_match_verdicts(const Slice& slice) {
  for (std::size_t limit = 0; limit < slice.rooms.size(); ++limit) {
    for (std::size_t cell = 0; cell < slice.cells.broken.size(); ++cell) {
      const double room = slice.rooms[limit].empty() ? 1 : slice.rooms[limit][cell];
      if (std::abs(room) < 1e-8) continue;
      ASSERT_EQ(room < 0, ((slice.cells.broken[cell] >> limit) & 1U) != 0) << limit;
    }
  }
}

void expect_no_better_regime(const Model& model, const Slice& slice, const Outcomes& regimes) {
  const std::size_t column = &model.objective() - model.quantities().data();
  const double sign = is_maximised(model.job().objective) ? -1 : 1;
  const double best = slice.optimum.values[column][0];
  for (std::size_t i = 0; i < regimes.broken.size(); ++i) {
    if (regimes.broken[i] != 0) continue;
    ASSERT_GE(sign * (regimes.values[column][i] - best), -1e-7 * best);
  }
}

class SliceOfCase : public testing::TestWithParam<const char*> {};

TEST_P(SliceOfCase, FramesTheOptimumAndAgreesWithIt) {
  const Model model(case_job(GetParam()));
  Solver solver(model);
  SliceBuilder builder(model, {.cells = 24});
  const std::size_t count = outer_count(model.job().grid);
  for (std::size_t index = 0; index < count; index += count / 12 + 1) {
    const Point point = outer_point(model.job().grid, index);
    const Optimum optimum = solver.explain(point);
    const bool solved = optimum.status == Status::optimal;
    const Slice slice = builder.build(point, solved ? std::optional(optimum.regime) : std::nullopt);
    expect_ascending(slice.window.speed);
    expect_ascending(slice.window.feed);
    expect_rooms_to_match_verdicts(slice);
    if (!solved) continue;
    EXPECT_TRUE(slice.window.speed.covers(optimum.regime.spindle_speed));
    EXPECT_TRUE(slice.window.feed.covers(optimum.regime.feed));
    EXPECT_EQ(slice.optimum.broken.at(0), 0);
    for (const Outcomes* regimes : {&slice.cells, &slice.steps, &slice.section}) {
      expect_no_better_regime(model, slice, *regimes);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Cases, SliceOfCase,
                         testing::Values("drilling-handbook", "drilling-stepped", "drilling-energy",
                                         "drilling-polynomials", "drilling-corrections",
                                         "turning-textbook", "turning-simplex", "turning-shaft",
                                         "turning-high-speed", "turning-unbounded"));

TEST(Slice, TheSectionHasARowOnTheBoundaryOfALimit) {
  const Model model(case_job("drilling-paper", {"limits.slow=\"n <= 1500\""}));
  const Outcomes section = SliceBuilder(model, {}).build({1, 4.2}, std::nullopt).section;
  const auto broken = std::find_if(section.broken.begin(), section.broken.end(), std::identity());
  EXPECT_NEAR(section.values[0].at(broken - section.broken.begin() - 1), 1500, 0.2);
}

TEST(MapWindow, CutsAPolygonAlongItsLogarithmicSides) {
  FeasiblePolygon triangle;
  for (const Regime corner : {Regime{1, 1}, Regime{10'000, 1}, Regime{1, 10'000}}) {
    triangle.corners.push_back({.regime = corner});
  }
  const std::vector<Regime> cut = clip_to_window(triangle, {{{10, 100}}, {{10, 5000}}});
  const auto has = [&](double speed, double feed) {
    return std::any_of(cut.begin(), cut.end(), [&](const Regime& corner) {
      return std::hypot(corner.spindle_speed - speed, corner.feed - feed) < 1e-9;
    });
  };
  EXPECT_EQ(cut.size(), 4);
  EXPECT_TRUE(has(10, 10) && has(100, 10) && has(100, 100) && has(10, 1000));
}

}  // namespace
}  // namespace cutatlas
