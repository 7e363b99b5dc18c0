// What `run`, `merge` and the MPI program share: their options, the writing and the report.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "drivers/cli/command.h"
#include "io/api/run.h"

namespace cutatlas {

// --output, --force, --resume, --checkpoint and --threads.
[[nodiscard]] std::vector<Option> atlas_options();

// From those options, and --shard where it is given. The operands are the inputs.
[[nodiscard]] WriteOptions write_options(const Arguments& arguments);

struct AtlasTask {
  WriteOptions options;
  std::string doing;         // "Computing", "Merging".
  std::string means;         // "on 8 threads".
  bool copies_only = false;  // No tile is computed.
  bool may_fork = false;     // Not under MPI.
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
};

// Writes the atlas with progress and signals in hand, then prints what it holds.
void make_atlas(const AtlasRun& run, AtlasTask task, TileSupply& supply);

}  // namespace cutatlas
