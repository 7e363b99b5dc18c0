// From a plan to a finished atlas under its name, through whatever befalls the run.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>

#include "engine/atlas/atlas_plan.h"
#include "engine/base/error.h"
#include "io/atlas/atlas_reader.h"
#include "io/atlas/encoded_tile.h"
#include "io/system/output_file.h"
#include "kernels/lanes/target.h"

namespace cutatlas {

// Where the tiles come from. As it stands it computes each one here; shards and MPI ranks override
// the stages that they need.
class TileSupply {
 public:
  virtual ~TileSupply() = default;

  // Once, before any tile. Those below `first_tile` are in the checkpoint and are never asked for.
  virtual void start(std::size_t /*first_tile*/) {}

  // The three stages of `TileStages`. The record already names the tile.
  virtual void claim(EncodedTile& /*tile*/) {}
  virtual void fill(EncodedTile& tile, TileMaker& maker) { maker.make(tile); }
  virtual EncodedTile& collect(EncodedTile& tile) { return tile; }

  [[nodiscard]] virtual std::size_t stride() const { return 1; }  // As in `run_tile_pipeline`.
  [[nodiscard]] virtual std::optional<double> known_bytes() const { return std::nullopt; }
  [[nodiscard]] virtual std::set<std::string> vector_targets() const { return {vector_target()}; }
};

struct WriteOptions {
  OutputTarget target;
  std::optional<Shard> shard;  // Only every `count`th tile, from tile `index`.

  // A checkpoint of the same job is always taken up, unless `force` alone asks for a fresh start.
  // With `resume`, one of another job is refused even by force, and a finished atlas of the same
  // job counts as success.
  bool resume = false;
  std::chrono::milliseconds checkpoint_interval{2000};

  // Called in order, after each tile. `recovered` says that it came from the checkpoint.
  std::function<void(std::size_t tile, bool recovered)> on_tile = [](std::size_t, bool) {};
  std::function<bool()> should_stop = [] { return false; };
};

struct WriteSummary {
  bool was_complete = false;  // There was nothing to do.
  std::size_t tiles = 0;
  std::size_t recovered_tiles = 0;
  std::size_t damaged_tiles = 0;  // In the checkpoint, but computed again.
  std::uint64_t bytes = 0;
};

// The run failed or was asked to stop, and left a checkpoint.
class Resumable : public WorkError {
 public:
  using WorkError::WorkError;
};

// Throws InputError if the output is in the way or the atlas cannot fit on its disk, and WorkError
// if the work fails. Either way, an old output stays as it was.
WriteSummary write_atlas(const AtlasPlan& plan, const WriteOptions& options, TileSupply& supply);

}  // namespace cutatlas
