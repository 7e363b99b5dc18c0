#include "kernels/optimum/power_optimum.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "engine/optimum/problem/plane.h"
#include "tests/support/programmes.h"
#include "tests/support/targets.h"

namespace cutatlas {
namespace {

// The least of a convex function over every edge of the polygon, by ternary search.
template <class Cost>
double least_on_edges(const std::vector<HalfPlane>& rows, const Cost& cost) {
  double least = INFINITY;
  for (std::size_t r = 0; r < rows.size(); ++r) {
    std::optional<Edge> edge = edge_of(rows, r);
    if (!edge) continue;
    const auto at = [&](double step) { return cost(moved(edge->origin, edge->way, step)); };
    for (int i = 0; i < 80; ++i) {
      const double third = (edge->last - edge->first) / 3;
      if (at(edge->first + third) < at(edge->last - third)) {
        edge->last -= third;
      } else {
        edge->first += third;
      }
    }
    least = std::min(least, at(edge->first));
  }
  return least;
}

TEST(PowerOptimum, MatchesASearchOfEveryEdge) {
  on_every_target([] {
    std::mt19937_64 random(3);
    const auto draw = [&] { return (static_cast<double>(random() % 17) - 8) / 4; };
    int empty = 0;
    for (std::size_t count = 1; count <= 30; ++count) {
      ProgrammeBatch batch(4 + count % 6, count);
      std::vector<double> log_ratio(count);
      for (std::size_t lane = 0; lane < count; ++lane) {
        for (std::size_t r = 0; r < batch.rows.size(); ++r) {
          const HalfPlane row = r < 4 ? HalfPlane{Box{{1, 1}, {1, 1}}.sides()[r].normal, 3 + draw()}
                                      : HalfPlane{{draw(), draw()}, draw() + 0.5};
          batch.rows[r][0][lane] = row.normal[0];
          batch.rows[r][1][lane] = row.normal[1];
          batch.rows[r][2][lane] = row.bound;
        }
        for (auto& column : batch.goal) column[lane] = draw();
        log_ratio[lane] = 2 * draw();
      }
      solve_power_optima(
          {{batch.goal[0].data()}, {batch.goal[1].data()}, {log_ratio.data()}, batch.columns()},
          count, batch.x.data(), batch.y.data());

      for (std::size_t lane = 0; lane < count; ++lane) {
        std::vector<HalfPlane> rows;
        for (const auto& row : batch.rows)
          rows.push_back({{row[0][lane], row[1][lane]}, row[2][lane]});
        const auto cost = [&](Vec2 at) {
          return std::exp(log_ratio[lane] - dot({batch.goal[0][lane], batch.goal[1][lane]}, at)) +
                 std::exp(-at[0] - at[1]);
        };
        const double want = least_on_edges(rows, cost);
        ASSERT_EQ(std::isnan(batch.x[lane]), std::isinf(want));
        empty += std::isinf(want) ? 1 : 0;
        if (std::isinf(want)) continue;
        ASSERT_NEAR(cost({batch.x[lane], batch.y[lane]}) / want, 1, 1e-10);
      }
    }
    EXPECT_GT(empty, 10);
  });
}

}  // namespace
}  // namespace cutatlas
