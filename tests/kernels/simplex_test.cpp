#include "kernels/optimum/simplex.h"

#include <gtest/gtest.h>

#include <cstdlib>
#include <map>

#include "tests/support/programmes.h"
#include "tests/support/targets.h"

namespace cutatlas {
namespace {

// Half have small whole coefficients, so that rows are often parallel, repeated, zero, or three
// through one corner. Others copy, scale or oppose a row, or follow the goal.
ProgrammeBatch random_programmes(std::mt19937_64& random, std::size_t row_count,
                                 std::size_t count) {
  ProgrammeBatch batch(row_count, count);
  for (std::size_t lane = 0; lane < count; ++lane) {
    const bool whole = random() % 2 == 0;
    const auto draw = [&] {
      return whole ? static_cast<double>(random() % 7) - 3
                   : (static_cast<double>(random() % 601) - 300) / 100;
    };
    for (auto& column : batch.goal) column[lane] = random() % 2 == 0 ? 1 : draw();
    for (std::size_t r = 0; r < row_count; ++r) {
      auto& row = batch.rows[r];
      const std::uint64_t kind = random() % 10;
      const double factor = std::array{1.0, 2.0, 0.3, -1.0}[random() % 4];
      const std::size_t model = r == 0 ? 0 : random() % r;
      for (std::size_t i = 0; i < 3; ++i) {
        row[i][lane] = i == 2 ? draw() + 2 : draw();
        if (r > 0 && (kind == 0 || (kind == 1 && i < 2)))
          row[i][lane] = factor * batch.rows[model][i][lane];
        if (kind == 2 && i < 2) row[i][lane] = factor * batch.goal[i][lane];
      }
    }
  }
  return batch;
}

// The duals are unique when no more rows pass through the optimum than the basis holds.
void expect_same_duals(const ProgrammeBatch& batch, std::size_t lane, const Glpk& glpk,
                       int& compared) {
  int touching = 0;
  for (const auto& row : batch.rows) {
    const double room = row[2][lane] - row[0][lane] * batch.x[lane] - row[1][lane] * batch.y[lane];
    touching += room < 1e-6 ? 1 : 0;
  }
  if (touching != (batch.first_row[lane] < 0 ? 0 : 1) + (batch.second_row[lane] < 0 ? 0 : 1))
    return;
  ++compared;
  for (std::size_t r = 0; r < batch.rows.size(); ++r) {
    const auto index = static_cast<double>(r);
    const double dual = batch.first_row[lane] == index    ? batch.first_dual[lane]
                        : batch.second_row[lane] == index ? batch.second_dual[lane]
                                                          : 0;
    ASSERT_NEAR(dual, glpk.dual(r), 1e-7 * (1 + dual)) << "row " << r;
  }
}

// CUTATLAS_TRIALS=100000 is the full run.
TEST(Simplex, AgreesWithGlpk) {
  const char* asked = std::getenv("CUTATLAS_TRIALS");
  const int trials = asked == nullptr ? 5000 : std::atoi(asked);
  on_every_target([&] {
    std::mt19937_64 random(2);
    std::map<ProgrammeStatus, int> seen;
    int duals = 0;
    for (int done = 0; done < trials;) {
      ProgrammeBatch batch = random_programmes(random, 1 + random() % 10, 1 + random() % 37);
      batch.solve();
      Glpk glpk(batch.rows.size());
      for (std::size_t lane = 0; lane < batch.count; ++lane, ++done) {
        ASSERT_EQ(batch.status[lane], glpk.solve(batch, lane)) << "programme " << done;
        ++seen[batch.status[lane]];
        if (batch.status[lane] != ProgrammeStatus::optimal) continue;
        ASSERT_NEAR(batch.value(lane), glpk.value(), 1e-7 * (1 + std::abs(glpk.value())))
            << "programme " << done;
        expect_same_duals(batch, lane, glpk, duals);
      }
    }
    ASSERT_EQ(seen.size(), 3U);
    for (const auto& entry : seen) EXPECT_GT(entry.second, trials / 10);
    EXPECT_GT(duals, trials / 10);
  });
}

TEST(Simplex, BreaksATieAlongAnEdgeByTheSecondGoal) {
  ProgrammeBatch batch(3, 1);
  batch.rows = {{{{1}, {1}, {4}}}, {{{1}, {0}, {3}}}, {{{0}, {1}, {3}}}};
  batch.goal = {{{1}, {1}}};
  on_every_target([&] {
    batch.solve(1, -5);
    EXPECT_EQ(std::pair(batch.x[0], batch.y[0]), std::pair(3.0, 1.0));
    batch.solve(-5, 1);
    EXPECT_EQ(std::pair(batch.x[0], batch.y[0]), std::pair(1.0, 3.0));
  });
}

TEST(Simplex, TakesInfiniteAndUndefinedBounds) {
  ProgrammeBatch batch(3, 3);
  batch.rows = {{{{1, 1, 1}, {1, 1, 1}, {INFINITY, -INFINITY, NAN}}},
                {{{1, 1, 1}, {0, 0, 0}, {3, 3, 3}}},
                {{{0, 0, 0}, {1, 1, 1}, {2, 2, 2}}}};
  batch.goal = {{{1, 1, 1}, {1, 1, 1}}};
  on_every_target([&] {
    batch.solve();
    EXPECT_EQ(batch.value(0), 5);
    EXPECT_EQ(batch.status[1], ProgrammeStatus::infeasible);
    EXPECT_EQ(batch.status[2], ProgrammeStatus::infeasible);
  });
}

}  // namespace
}  // namespace cutatlas
