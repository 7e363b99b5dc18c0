#include "drivers/cli/make_atlas.h"

#include <fmt/core.h>

#include <charconv>
#include <cstdio>
#include <utility>

#include "drivers/cli/progress.h"
#include "drivers/cli/replaced_file.h"
#include "drivers/cli/stop_signals.h"
#include "drivers/cli/warnings.h"
#include "io/answer/run_summary.h"
#include "io/atlas/estimate.h"
#include "io/format/counts.h"

namespace cutatlas {
namespace {

Shard parse_shard(const std::string& text) {
  constexpr std::size_t kMostShards = 1'000'000;
  Shard shard;
  const char* end = text.data() + text.size();
  const auto index = std::from_chars(text.data(), end, shard.index);
  bool good = index.ec == std::errc{} && index.ptr != end && *index.ptr == '/';
  if (good) {
    const auto count = std::from_chars(index.ptr + 1, end, shard.count);
    good = count.ec == std::errc{} && count.ptr == end;
  }
  if (!good || shard.index >= shard.count || shard.count > kMostShards) {
    throw InputError(fmt::format("--shard takes I/N with I from 0 to N - 1, not '{}'", text),
                     "three shards are 0/3, 1/3 and 2/3; there may be up to a million");
  }
  return shard;
}

WriteSummary write_with_progress(const AtlasRun& run, AtlasTask& task, TileSupply& supply,
                                 const std::string& contents) {
  Progress progress(run.plan(), fmt::format("{} {} {}", task.doing, contents, task.means),
                    task.copies_only);
  std::optional<ReplacedFile> replaced;  // Not sooner: the user may remove it to make room.
  task.options.on_tile = [&](std::size_t tile, bool old) {
    progress.after_tile(tile, old);
    if (task.may_fork && tile + 1 == run.plan().tile_count()) {
      replaced.emplace(task.options.target.path);
    }
  };
  task.options.should_stop = stop_was_asked;
  defer_stop_signal();
  return run.write(task.options, supply);
}

}  // namespace

std::vector<Option> atlas_options() {
  return {
      output_option("ATLAS", "the HDF5 file to write"),
      force_option(),
      {.name = "resume", .help = "go on from the last checkpoint, if there is one"},
      {.name = "checkpoint", .value = "SECONDS", .help = "time between checkpoints (default: 2)"},
      threads_option()};
}

WriteOptions write_options(const Arguments& arguments) {
  constexpr int kSecondsInADay = 86400;
  WriteOptions options{.target = {arguments.text("output").value(),
                                  arguments.has("force"),
                                  {arguments.operands.begin(), arguments.operands.end()}},
                       .resume = arguments.has("resume")};
  if (const auto shard = arguments.text("shard")) options.shard = parse_shard(*shard);
  if (const auto seconds = arguments.integer("checkpoint", 0, kSecondsInADay)) {
    options.checkpoint_interval = std::chrono::seconds(*seconds);
  }
  return options;
}

void make_atlas(const AtlasRun& run, AtlasTask task, TileSupply& supply) {
  const AtlasPlan& plan = run.plan();
  const std::optional<Shard>& shard = task.options.shard;
  const std::string path = task.options.target.path.string();
  const std::string contents =
      (shard ? fmt::format("shard {}/{} of ", shard->index, shard->count) : "") +
      contents_in_words(plan);
  const WriteSummary written = write_with_progress(run, task, supply, contents);
  skip_summary_on_stop_signal();
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - task.start;

  if (written.damaged_tiles > 0) {
    warn(fmt::format("{} of the checkpoint failed the checksum, and had to be computed again",
                     counted(written.damaged_tiles, "tile")));
  }
  if (!plan.model().job().title.empty()) fmt::print("{}\n", plan.model().job().title);
  if (written.was_complete) {
    fmt::print("Nothing to resume: {} already holds {}.\n", path, contents);
  } else {
    fmt::print("Wrote {}: {}, {}, in {}.\n", path, contents, bytes_in_words(written.bytes),
               duration_in_words(took.count()));
  }
  if (written.recovered_tiles > 0) {
    fmt::print("Resumed: {} of {} came from the checkpoint.\n",
               with_commas(written.recovered_tiles), counted(written.tiles, "tile"));
  }
  if (shard) return;
  Diagnostics warnings;  // They come last, where they are seen.
  fmt::print("{}", run.summarise(path, [&](const Diagnostics& found) { warnings = found; }));
  std::fflush(stdout);
  warn(warnings);
}

}  // namespace cutatlas
