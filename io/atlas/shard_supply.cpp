#include "io/atlas/shard_supply.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <map>

#include "engine/base/words.h"
#include "io/atlas/atlas_format.h"
#include "io/atlas/open_atlas.h"

namespace cutatlas {
namespace {

JournalCursor find_journal(const std::filesystem::path& path) {
  const h5::Lock lock;
  const OpenAtlas atlas = open_atlas(path, AcceptShards::yes);
  if (!atlas.shard) {
    throw InputError(fmt::format("'{}' is a whole atlas, not a shard", path.string()),
                     "'cutatlas run JOB --shard I/N -o SHARD' makes a shard");
  }
  try {
    const h5::Handle journal(H5Dopen2(atlas.file, kShardJournal, H5P_DEFAULT));
    const haddr_t offset = H5Dget_offset(journal);
    if (offset == HADDR_UNDEF) h5::throw_last_error();
    return JournalCursor(offset);
  } catch (const h5::Error&) {
    throw_damaged(path, "its list of tiles is missing");
  }
}

template <typename Found>
std::string missing_shards(const Found& found, std::size_t count) {
  constexpr std::size_t kMostNamed = 10;
  const std::size_t missing = count - found.size();
  std::vector<std::string> names;
  for (std::size_t index = 0; index < count && names.size() < kMostNamed; ++index) {
    if (!found.contains(index)) names.push_back(fmt::format("{}/{}", index, count));
  }
  if (missing > names.size()) names.push_back(fmt::format("{} more", missing - names.size()));
  return fmt::format(fmt::runtime(missing == 1 ? "shard {} is missing" : "shards {} are missing"),
                     list_in_words(names));
}

}  // namespace

ShardSupply::ShardSupply(const AtlasPlan& plan, const std::vector<std::filesystem::path>& paths) {
  const RunIdentity identity = RunIdentity::of(plan);
  std::optional<JournalHeader> first;
  std::map<std::size_t, Piece> found;
  Diagnostics faults;
  for (const std::filesystem::path& path : paths) {
    const File file(path, O_RDONLY);
    JournalCursor journal = find_journal(path);
    const std::optional<JournalHeader> header = journal.read_header(file);
    if (!header || !header->shard) throw_damaged(path, "its list of tiles cannot be read");
    if (!first) first = header;
    const Shard shard = *header->shard;
    std::string fault;
    if (header->identity.job != first->identity.job) {
      fault = fmt::format("is from another job than '{}'", paths[0].string());
    } else if (header->identity.program != identity.program) {
      fault = "was made by another build of cutatlas than this one; merge it with that build";
    } else if (shard.count != first->shard->count) {
      fault = fmt::format("is one of {} shards, but '{}' is one of {}", shard.count,
                          paths[0].string(), first->shard->count);
    } else if (!found.emplace(shard.index, Piece{path, journal}).second) {
      fault = fmt::format("repeats shard {}/{}, which '{}' already is", shard.index, shard.count,
                          found.at(shard.index).path.string());
    }
    if (!fault.empty()) faults.push_back({{}, fmt::format("'{}' {}", path.string(), fault)});
    vector_targets_.insert(header->vector_targets.begin(), header->vector_targets.end());
    bytes_ += file.size();
  }
  if (const std::size_t count = first.value().shard->count;
      !found.empty() && found.size() < count) {
    faults.push_back({{}, missing_shards(found, count)});
  }
  if (!faults.empty()) throw InputError(faults);
  for (auto& [index, member] : found) shards_.push_back(std::move(member));
}

void ShardSupply::claim(EncodedTile& tile) {
  Piece& shard = shards_[tile.record.tile % shards_.size()];
  const File file(shard.path, O_RDONLY);
  std::optional<TileRecord> record;
  do {  // Past those that a resumed merge already has.
    record = shard.journal.read_record(file);
  } while (record && record->tile < tile.record.tile);
  if (!record || record->tile != tile.record.tile) {
    throw_damaged(shard.path, "its list of tiles cannot be read; run that shard again");
  }
  tile.record = std::move(*record);
}

void ShardSupply::fill(EncodedTile& tile, TileMaker& /*maker*/) {
  const std::filesystem::path& path = shards_[tile.record.tile % shards_.size()].path;
  if (!tile.load(File(path, O_RDONLY))) {
    throw_damaged(
        path, fmt::format("tile {} fails its checksum; run that shard again", tile.record.tile));
  }
}

}  // namespace cutatlas
