// How large an atlas will be and how long it will take, from a sample of its tiles.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "engine/atlas/atlas_plan.h"

namespace cutatlas {

struct AtlasEstimate {
  double bytes = 0;
  std::vector<double> part_seconds;  // On one thread, for each part of the plan; not the disk's.
};

// Computes and encodes tiles of each part, at least one, for about `seconds` in all.
[[nodiscard]] AtlasEstimate estimate_atlas(const AtlasPlan& plan, double seconds);

[[nodiscard]] double uncompressed_bytes(const AtlasPlan& plan);

// "812 bytes", "1.14 GB".
[[nodiscard]] std::string bytes_in_words(double bytes);

struct RoomQuery {
  std::filesystem::path folder;
  double reusable_bytes = 0;          // Already taken by this run's partial file.
  double share = 1;                   // Of the atlas, for a shard.
  std::optional<double> known_bytes;  // In place of an estimate.
};

// Throws InputError if the atlas cannot fit. It samples only if it would not fit uncompressed.
void check_room(const AtlasPlan& plan, const RoomQuery& query);

}  // namespace cutatlas
