// What became of a study's scenarios, counted as they are solved.
#pragma once

#include <array>
#include <cstddef>
#include <mutex>
#include <optional>
#include <set>

#include "engine/optimum/solver.h"

namespace cutatlas {

struct ScenarioTally {
  std::array<std::size_t, 4> by_status{};
  std::size_t worn = 0;  // The optima at which `tool_survives` binds.

  void add(const Optima& optima, LimitMask backstop);
};

// Sums the tiles' tallies, each once however often it is computed. Threads may share it.
class TileTallies {
 public:
  void add(std::size_t tile, const ScenarioTally& tally);

  // Nothing if a tile is missing: it came from a checkpoint, a shard or another process.
  [[nodiscard]] std::optional<ScenarioTally> of_all(std::size_t tile_count) const;

 private:
  mutable std::mutex mutex_;
  ScenarioTally sum_;
  std::size_t first_missing_ = 0;
  std::set<std::size_t> beyond_;  // The tiles past that one which have been counted.
};

}  // namespace cutatlas
