#include <fmt/core.h>

#include "drivers/commands/commands.h"
#include "engine/base/words.h"
#include "io/format/counts.h"
#include "io/verify/verify_atlas.h"

namespace cutatlas {
namespace {

int verify_file(const Arguments& arguments) {
  const std::string& path = arguments.operands[0];
  const Verification verdict =
      verify_atlas(AtlasReader(path), {.recompute_all = arguments.has("all")});
  if (!verdict.faults.empty()) {
    throw WorkError(
        fmt::format("'{}' is damaged:\n  {}\nTo make it anew: cutatlas run {} -o NEW.h5", path,
                    join(verdict.faults, "\n  "), path));
  }
  fmt::print("{} is whole.\n", path);
  fmt::print("  All {} are there{}.\n", counted(verdict.chunks, "chunk"),
             verdict.unprotected_chunks == 0
                 ? " and pass their checksums"
                 : fmt::format("; another tool has left {} without a checksum",
                               with_commas(verdict.unprotected_chunks)));
  fmt::print("  Computed again from the embedded job, {} of {} agree {}.\n",
             with_commas(verdict.recomputed_tiles), counted(verdict.tiles, "tile"),
             verdict.same_build ? "to the last bit" : "within the accuracy of two builds");
  if (verdict.compared_cells > 0) {
    fmt::print("  Of {}, none that the machine can set beats its optimum.\n",
               counted(verdict.compared_cells, "feasible cell"));
  }
  return kDone;
}

}  // namespace

Command verify_command() {
  return {.name = "verify",
          .summary = "Check that an atlas is whole and agrees with its job",
          .operands = {"ATLAS"},
          .details =
              "Checks that the atlas is complete, that every chunk is there and passes its "
              "checksum, that a sample of cells and optima comes out the same when computed again "
              "from the embedded job, and that no feasible cell that the machine can set beats its "
              "optimum. It names whatever is damaged, and then exits with status 1.",
          .options = {{.name = "all", .help = "compute everything again, not just a sample"},
                      threads_option()},
          .examples = {"cutatlas verify handbook.h5"},
          .run = verify_file};
}

}  // namespace cutatlas
