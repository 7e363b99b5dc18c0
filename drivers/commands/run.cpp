#include "drivers/cli/category_options.h"
#include "drivers/cli/heap.h"
#include "drivers/cli/make_atlas.h"
#include "drivers/cli/stop_signals.h"
#include "drivers/cli/threads.h"
#include "drivers/cli/warnings.h"
#include "drivers/commands/commands.h"
#include "io/format/counts.h"

namespace cutatlas {
namespace {

int run_job(const Arguments& arguments) {
  exit_on_stop_signal();
  ask_for_huge_pages(thread_count(arguments));
  AtlasTask task{write_options(arguments), "Computing",
                 "on " + counted(thread_count(arguments), "thread")};
  task.may_fork = true;
  TileSupply here;
  make_atlas(AtlasRun({arguments.operands[0], narrowing_overrides(arguments)}, print_warnings),
             task, here);
  return kDone;
}

}  // namespace

Command run_command() {
  std::vector<Option> options = atlas_options();
  for (const Option& option : narrowing_options()) options.push_back(option);
  options.push_back(set_option());
  options.push_back({.name = "shard",
                     .value = "I/N",
                     .help = "compute only part I of N, counted from 0, for 'merge'"});
  return {.name = "run",
          .summary = "Turn a job into an atlas of surfaces and optima",
          .operands = {"JOB"},
          .details =
              "Computes the surfaces and the best regime at every point of the job's grid, and "
              "writes them to one HDF5 file, which appears under its name only when it is whole. "
              "JOB may also be an atlas, whose own job is then run again. After an interrupt, a "
              "crash or a full disk, repeat the command with --resume.",
          .options = options,
          .examples = {"cutatlas run examples/drilling-handbook -o handbook.h5",
                       "cutatlas run drilling --material 4140 --material 304 -o drills.h5",
                       "cutatlas run handbook.h5 --set machine.power=2.2 -o small-machine.h5",
                       "cutatlas run job.toml --shard 0/8 --resume -o part-0.h5"},
          .run = run_job};
}

}  // namespace cutatlas
