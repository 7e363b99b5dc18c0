// The tiles of an atlas, taken from its shards as they are stored.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "io/atlas/journal.h"
#include "io/atlas/write_atlas.h"

namespace cutatlas {

// The tiles go in the order of an unbroken run, so the merged atlas has that run's bytes. Each is
// checked against its checksum on the way; damage throws WorkError.
class ShardSupply : public TileSupply {
 public:
  // Throws InputError for shards that are missing, repeated, or of another job or build.
  ShardSupply(const AtlasPlan& plan, const std::vector<std::filesystem::path>& paths);

  void claim(EncodedTile& tile) override;
  void fill(EncodedTile& tile, TileMaker& maker) override;
  [[nodiscard]] std::optional<double> known_bytes() const override { return bytes_; }
  [[nodiscard]] std::set<std::string> vector_targets() const override { return vector_targets_; }

 private:
  struct Piece {
    std::filesystem::path path;
    JournalCursor journal;
  };

  std::vector<Piece> shards_;  // By index.
  std::set<std::string> vector_targets_;
  double bytes_ = 0;
};

}  // namespace cutatlas
