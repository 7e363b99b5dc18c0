// Builds the HDF5 file of an atlas from encoded tiles.
#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>

#include "engine/atlas/atlas_plan.h"
#include "io/atlas/atlas_reader.h"
#include "io/atlas/encoded_tile.h"
#include "io/system/file.h"

namespace cutatlas {

// The same tiles in the same order give the same bytes. Failures throw WorkError. Destroyed before
// `finish`, it writes nothing more. For one thread at a time.
class AtlasWriter {
 public:
  // Starts a new atlas over whatever `file` holds, which it does not truncate.
  AtlasWriter(const AtlasPlan& plan, const File& file, const std::optional<Shard>& shard);
  ~AtlasWriter();

  void write(EncodedTile& tile);  // Notes in its record where each chunk went.
  void embed_journal(const File& journal, std::uint64_t size);

  void flush();  // Hands the written tiles to the file. Any thread may call this at any time.

  // Marks the atlas complete and closes it. It is for the caller to sync the file.
  void finish(const std::set<std::string>& vector_targets);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace cutatlas
