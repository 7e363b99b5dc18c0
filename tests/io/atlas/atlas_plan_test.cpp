#include "engine/atlas/atlas_plan.h"

#include <gtest/gtest.h>

#include <set>

#include "engine/tiling/value_type.h"
#include "tests/support/jobs.h"

namespace cutatlas {
namespace {

class ChunkCensus : public ChunkSink {
 public:
  explicit ChunkCensus(const AtlasPlan& plan) : plan_(plan), seen(plan.arrays().size()) {}

  void put(std::size_t array, std::span<const std::size_t> origin,
           std::span<const std::byte> cells) override {
    const auto& [spec, grid] = plan_.arrays().at(array);
    const std::size_t number = grid.number_of(origin);
    EXPECT_EQ(grid.origin(number), std::vector(origin.begin(), origin.end())) << spec.name;
    EXPECT_EQ(cells.size(), cell_count(spec.chunk) * size_of(spec.type)) << spec.name;
    EXPECT_LE(cells.size(), 1U << 20U) << spec.name;
    EXPECT_TRUE(seen[array].insert(number).second) << spec.name;
  }

 private:
  const AtlasPlan& plan_;

 public:
  std::vector<std::set<std::size_t>> seen;
};

void expect_every_chunk_once(const Job& job) {
  const Model model(job);
  const AtlasPlan plan(model);
  PlanWorker worker(plan);
  ChunkCensus census(plan);
  for (const std::size_t tile : spread_sample(plan.tile_count(), plan.tile_count())) {
    worker.compute(tile, census);
  }
  for (std::size_t i = 0; i < plan.arrays().size(); ++i) {
    EXPECT_EQ(census.seen[i].size(), plan.arrays()[i].chunks.count()) << plan.arrays()[i].spec.name;
  }
}

TEST(AtlasPlan, ItsTilesInAnyOrderGiveEveryChunkOnceAndWhole) {
  expect_every_chunk_once(case_job("turning-shaft"));
  expect_every_chunk_once(case_job("study-prices"));
  expect_every_chunk_once(
      case_job("drilling-handbook", {"grid.diameter={from=3, to=40, points=301}",
                                     "grid.machinability=[0.5, 1]", "grid.feed=[0.1, 0.2, 0.3]"}));
  expect_every_chunk_once(case_job("drilling-paper", {"grid.feed={from=0.01, to=1, points=70001}",
                                                      "grid.spindle_speed=[900, 1000, 1100]"}));
}

TEST(SpreadSample, NeverRepeatsAndReachesEveryQuarterEarly) {
  for (std::size_t total = 0; total < 200; ++total) {
    const std::vector<std::size_t> all = spread_sample(total, 1000);
    EXPECT_EQ(std::set(all.begin(), all.end()).size(), total);
  }
  std::set<std::size_t> quarters;
  for (const std::size_t number : spread_sample(4096, 6)) quarters.insert(number / 1024);
  EXPECT_EQ(quarters.size(), 4U);
}

TEST(RunChunk, CutsAnArrayIntoUnbrokenRuns) {
  const std::vector<std::size_t> shape{3, 7, 5};
  for (std::size_t most = 1; most <= 110; ++most) {
    const ChunkGrid grid(shape, run_chunk(shape, most));
    EXPECT_LE(cell_count(grid.chunk()), most);
    std::size_t next = 0;
    for (std::size_t number = 0; number < grid.count(); ++number) {
      EXPECT_EQ(grid.first_cell(number), next);
      next += cell_count(grid.extent(number));
    }
    EXPECT_EQ(next, cell_count(shape));
  }
}

}  // namespace
}  // namespace cutatlas
