// The list of the tiles in a file, with where their chunks lie: all that a checkpoint is.
//
// A journal is a header and then a record for each tile, in 64-bit words, each with a checksum of
// its own. With it the tiles can be taken from a file without trusting, or even reading, HDF5's
// own index: to resume a run, or to merge shards.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "engine/atlas/atlas_plan.h"
#include "io/atlas/atlas_reader.h"
#include "io/atlas/encoded_tile.h"
#include "io/system/file.h"

namespace cutatlas {

inline constexpr std::uint64_t kJournalMagic = 0x31736c7461747563;  // "cutatls1"

// Tiles can be put together only if they agree in these.
struct RunIdentity {
  std::uint64_t job = 0;      // A checksum of the resolved job.
  std::uint64_t program = 0;  // Of the version and commit, and the layout that they gave the job.

  [[nodiscard]] static RunIdentity of(const AtlasPlan& plan);
  bool operator==(const RunIdentity&) const = default;
};

struct JournalHeader {
  RunIdentity identity;
  std::optional<Shard> shard;
  std::set<std::string> vector_targets;  // Of every machine that has worked on the file.
};

using JournalWords = std::vector<std::uint64_t>;

void append_header(JournalWords& words, const JournalHeader& header);  // Always of one size.
void append_record(JournalWords& words, const TileRecord& record);

// Each step gives nothing at the end of the journal, or where it is torn or damaged. It keeps no
// file open, so that a merge can follow more shards than a process may have files.
class JournalCursor {
 public:
  explicit JournalCursor(std::uint64_t offset = 0) : offset_(offset) {}

  [[nodiscard]] std::optional<JournalHeader> read_header(const File& file);
  [[nodiscard]] std::optional<TileRecord> read_record(const File& file);

 private:
  // `count` words, if the word after them is their checksum.
  [[nodiscard]] std::optional<JournalWords> read_sealed(const File& file, std::size_t count);

  std::uint64_t offset_;
};

}  // namespace cutatlas
