// cutatlas-mpi: `run` over many machines. Rank 0 is the program that the user sees.
#include "drivers/cli/category_options.h"
#include "drivers/cli/make_atlas.h"
#include "drivers/cli/program.h"
#include "drivers/cli/stop_signals.h"
#include "drivers/cli/threads.h"
#include "drivers/cli/warnings.h"
#include "drivers/mpi/crew.h"
#include "drivers/mpi/worker.h"
#include "io/format/counts.h"

namespace cutatlas {
namespace {

Crew* the_crew = nullptr;  // A command is a plain function, so it finds the other ranks here.

int run_with_crew(const Arguments& arguments) {
  exit_on_stop_signal();
  const World& world = the_crew->world();
  const std::size_t asked = arguments.has("threads") ? thread_count(arguments) : 0;
  const AtlasTask task{write_options(arguments), "Computing",
                       "on " + counted(world.size(), "rank")};
  return with_threads(threads_of_rank(world, asked), [&] {
    const AtlasRun run({arguments.operands[0], narrowing_overrides(arguments)}, print_warnings);
    the_crew->prepare(run.plan(), asked);
    make_atlas(run, task, *the_crew);
    return kDone;
  });
}

Command mpi_run_command() {
  std::vector<Option> options = atlas_options();
  for (const Option& option : narrowing_options()) options.push_back(option);
  options.push_back(set_option());
  return {.name = "run",
          .summary = "Turn a job into an atlas, on every rank that mpirun starts",
          .operands = {"JOB"},
          .details =
              "Writes the same atlas as 'cutatlas run'. Every rank computes and compresses tiles "
              "on all its cores; rank 0 alone reads the job and writes the file. --threads counts "
              "for each rank. A run may be resumed with any number of ranks, or without MPI.",
          .options = options,
          .examples = {"mpirun -n 4 cutatlas-mpi run job.toml -o atlas.h5",
                       "mpirun --map-by ppr:1:node --bind-to none cutatlas-mpi run job.toml "
                       "--resume -o atlas.h5"},
          .run = run_with_crew};
}

}  // namespace
}  // namespace cutatlas

int main(int argc, char** argv) {
  const cutatlas::World world(argc, argv);
  if (world.rank() != 0) {
    cutatlas::serve(world);
    return cutatlas::kDone;
  }
  cutatlas::Crew crew(world);
  cutatlas::the_crew = &crew;
  return cutatlas::run_program("cutatlas-mpi", {cutatlas::mpi_run_command()}, argc, argv);
}
