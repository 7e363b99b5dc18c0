// The whole way from a plan to a verified file, within one process so that sanitizers see it.
#include "io/atlas/write_atlas.h"

#include <gtest/gtest.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <fstream>
#include <sstream>

#include "io/atlas/shard_supply.h"
#include "io/verify/challenge_optima.h"
#include "io/verify/verify_atlas.h"
#include "tests/engine/optimum/random_jobs.h"
#include "tests/support/jobs.h"
#include "tests/support/scratch_folder.h"

namespace cutatlas {
namespace {

std::string bytes_of(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

WriteSummary write_on(int threads, const AtlasPlan& plan, const WriteOptions& options) {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  TileSupply here;
  return tbb::task_arena(threads).execute([&] { return write_atlas(plan, options, here); });
}

class WrittenAtlas : public testing::Test {
 protected:
  WrittenAtlas() { write_on(1, plan, {.target = {folder / "clean.h5"}}); }

  [[nodiscard]] bool is_as_clean(const char* name) const {
    return bytes_of(folder / name) == bytes_of(folder / "clean.h5");
  }

  ScratchFolder folder;
  Model model{case_job("drilling-handbook", {"grid.machinability=1", "grid.diameter=[3, 9, 40]"})};
  AtlasPlan plan{model};
};

TEST_F(WrittenAtlas, IsWholeAndHoldsItsJob) {
  const AtlasReader atlas(folder / "clean.h5");
  const Verification verdict = verify_atlas(atlas, {.recompute_all = true});
  EXPECT_EQ(verdict.faults, std::vector<std::string>{});
  EXPECT_EQ(verdict.recomputed_tiles, plan.tile_count());
  EXPECT_GT(verdict.compared_cells, 0U);
  EXPECT_EQ(atlas.job().resolved, model.job().resolved);
  EXPECT_EQ(atlas.axis("feed"), model.job().grid.feed.values);
}

TEST_F(WrittenAtlas, IsTheSameAfterAStopAtAnyTile) {
  for (std::size_t stop = 0; stop < plan.tile_count(); ++stop) {
    std::size_t asked = 0;
    WriteOptions options{.target = {folder / "a.h5", true}, .resume = true};
    options.should_stop = [&] { return asked++ >= stop; };
    EXPECT_THROW(write_on(3, plan, options), Resumable);
    options.should_stop = [] { return false; };
    EXPECT_EQ(write_on(2, plan, options).recovered_tiles, stop);
    EXPECT_TRUE(is_as_clean("a.h5")) << stop;
  }
}

TEST_F(WrittenAtlas, IsTheSameFromShards) {
  const std::vector paths{folder / "0.h5", folder / "1.h5"};
  for (std::size_t i = 0; i < paths.size(); ++i) {
    write_on(2, plan, {.target = {paths[i]}, .shard = Shard{i, paths.size()}});
  }
  ShardSupply shards(plan, paths);
  write_atlas(plan, {.target = {folder / "a.h5"}}, shards);
  EXPECT_TRUE(is_as_clean("a.h5"));
}

std::vector<double> axis_around(double middle, const Drive& drive) {
  std::vector<double> values = drive.steps;
  for (int i = 0; i < 200 && drive.steps.empty(); ++i) {
    values.push_back(middle * std::exp(0.035 * i - 4));
  }
  return values;
}

TEST(RandomAtlases, AreTheSameOnAnyThreadsAndNoCellBeatsItsOptimum) {
  const ScratchFolder folder;
  std::size_t compared = 0;
  for (int seed = 0; seed < 25; ++seed) {
    RandomJob random(seed);
    SCOPED_TRACE(fmt::format("seed {}: {}", seed, random.describe()));
    Job& job = random.job;
    job.grid[kMachinability].values = {1};
    job.grid[kDiameter].values = {5, 10, 20};
    job.grid.spindle_speed.values =
        axis_around(random.centre.spindle_speed, job.machine.spindle_speed);
    job.grid.feed.values = axis_around(random.centre.feed, job.machine.feed);
    job.output.surfaces = {{std::string(name_of(job.objective))}, {"violations"}};
    const Model model(job);
    const AtlasPlan plan(model);
    write_on(1, plan, {.target = {folder / "one.h5", true}});
    write_on(4, plan, {.target = {folder / "four.h5", true}});
    EXPECT_TRUE(bytes_of(folder / "one.h5") == bytes_of(folder / "four.h5"));

    const AtlasReader atlas(folder / "four.h5");
    Inspection inspection{atlas, plan};
    compared += challenge_optima(inspection);
    EXPECT_EQ(inspection.findings.in_words(), std::vector<std::string>{});
  }
  EXPECT_GT(compared, 100'000U);
}

}  // namespace
}  // namespace cutatlas
