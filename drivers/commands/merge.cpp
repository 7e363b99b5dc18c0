#include "drivers/cli/make_atlas.h"
#include "drivers/cli/stop_signals.h"
#include "drivers/commands/commands.h"
#include "io/atlas/shard_supply.h"
#include "io/format/counts.h"

namespace cutatlas {
namespace {

int merge_shards(const Arguments& arguments) {
  exit_on_stop_signal();
  const AtlasTask task{write_options(arguments), "Merging",
                       "from " + counted(arguments.operands.size(), "shard"), true};
  const std::vector<std::filesystem::path>& paths = task.options.target.inputs;
  const AtlasRun run = AtlasRun::of_shards(paths);
  ShardSupply shards(run.plan(), paths);
  make_atlas(run, task, shards);
  return kDone;
}

}  // namespace

Command merge_command() {
  return {.name = "merge",
          .summary = "Join the shards of a run into one atlas",
          .operands = {"SHARD..."},
          .details =
              "Copies the compressed chunks of all the shards, given in any order, into the atlas "
              "that one run would have written. It checks every chunk on the way, and refuses "
              "shards that are missing, repeated, damaged or from another job. The shards are "
              "left as they are.",
          .options = atlas_options(),
          .examples = {"cutatlas merge part-*.h5 -o atlas.h5"},
          .run = merge_shards};
}

}  // namespace cutatlas
