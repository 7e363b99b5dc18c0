#include "kernels/optimum/bell_edge.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "engine/optimum/exact/characteristic_line.h"
#include "engine/optimum/problem/plane.h"
#include "tests/support/programmes.h"
#include "tests/support/targets.h"

namespace cutatlas {
namespace {

// Widths are 1, and the peaks far enough out that many edges have two valleys.
constexpr Bell kEdgeBell{1e9, 2.2, 2.6, 1, 1};
constexpr Box kEdgeBox{{0.01, 0.01}, {6, 6}};

double edge_cost(double per_wear, Regime regime) {
  return per_wear * std::exp(kEdgeBell.decay(regime)) / kEdgeBell.peak_life +
         1 / (regime.spindle_speed * regime.feed);
}

// The best of many points on the edges of the first `slanted` rows.
double sampled_edges(const std::vector<HalfPlane>& rows, std::size_t slanted, double per_wear) {
  double least = INFINITY;
  for (std::size_t r = 0; r < slanted; ++r) {
    const std::optional<Edge> edge = edge_of(rows, r);
    for (int i = 0; edge && i <= 1000; ++i) {
      const Vec2 at =
          moved(edge->origin, edge->way, edge->first + (edge->last - edge->first) * i / 1000);
      least = std::min(least, edge_cost(per_wear, kEdgeBox.regime_at(at)));
    }
  }
  return least;
}

TEST(BellEdge, BeatsEverySampleOfEveryEdge) {
  on_every_target([] {
    std::mt19937_64 random(5);
    std::uniform_real_distribution<double> unit(0, 1);
    const double one = 1;
    const double zero = 0;
    const auto shared = [](const double& value) { return Column{&value, true}; };
    const BellColumns bell{shared(kEdgeBell.peak_life),
                           shared(kEdgeBell.peak_speed),
                           shared(kEdgeBell.peak_feed),
                           shared(one),
                           shared(one),
                           shared(one),
                           shared(zero)};
    const BoxColumns box{shared(kEdgeBox.low[0]), shared(kEdgeBox.high[0]), shared(kEdgeBox.low[1]),
                         shared(kEdgeBox.high[1])};
    for (std::size_t count = 1; count <= 41; ++count) {
      ProgrammeBatch batch(1 + count % 3, count);
      std::vector<double> per_wear(count);
      for (std::size_t lane = 0; lane < count; ++lane) {
        for (auto& row : batch.rows) {
          row[0][lane] = 1.5 * unit(random) - 0.3;
          row[1][lane] = 1.5 * unit(random) - 0.3;
          row[2][lane] = 3 * unit(random) - 1.5;
        }
        per_wear[lane] = kEdgeBell.peak_life * std::exp(-8 * unit(random));
      }
      solve_bell_optima(bell, box, {per_wear.data()}, shared(one), count, batch.x.data(),
                        batch.y.data());
      move_to_bell_edges(bell, box, batch.columns(), {per_wear.data()}, shared(one), count,
                         batch.x.data(), batch.y.data());

      for (std::size_t lane = 0; lane < count; ++lane) {
        std::vector<HalfPlane> rows;
        for (const auto& row : batch.rows)
          rows.push_back({{row[0][lane], row[1][lane]}, row[2][lane]});
        for (const HalfPlane& side : kEdgeBox.sides()) rows.push_back(side);
        const double sampled = sampled_edges(rows, batch.rows.size(), per_wear[lane]);
        if (std::isnan(batch.x[lane])) {
          EXPECT_EQ(sampled, INFINITY);
          continue;
        }
        EXPECT_LE(edge_cost(per_wear[lane], {batch.x[lane], batch.y[lane]}), sampled * (1 + 1e-12));
        for (const HalfPlane& row : rows) {
          EXPECT_LE(dot(row.normal, {std::log(batch.x[lane]), std::log(batch.y[lane])}),
                    row.bound + 1e-10);
        }
      }
    }
  });
}

}  // namespace
}  // namespace cutatlas
