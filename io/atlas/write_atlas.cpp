#include "io/atlas/write_atlas.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "io/atlas/atlas_writer.h"
#include "io/atlas/checkpointer.h"
#include "io/atlas/estimate.h"
#include "io/atlas/tile_pipeline.h"
#include "io/atlas/work_files.h"

namespace cutatlas {
namespace {

bool is_already_written(const AtlasPlan& plan, const WriteOptions& options) {
  try {
    const AtlasReader atlas(options.target.path, AcceptShards::yes);
    return atlas.attribute("job") == plan.job_text() && atlas.shard() == options.shard;
  } catch (const InputError&) {
    return false;
  } catch (const WorkError&) {
    return false;
  }
}

class AtlasRun {
 public:
  AtlasRun(const AtlasPlan& plan, const WriteOptions& options, TileSupply& supply)
      : plan_(plan),
        options_(options),
        supply_(supply),
        files_(options.target, options.resume),
        header_{RunIdentity::of(plan), options.shard, supply.vector_targets()},
        shard_(options.shard.value_or(Shard{})),
        next_tile_(shard_.index),
        first_new_tile_(shard_.index) {}

  WriteSummary run();

 private:
  using Delivery = std::function<void(EncodedTile&)>;

  bool take_up_checkpoint();
  void write_file();
  bool claim_below(std::size_t end, EncodedTile& tile);
  void recover_tiles(const Delivery& deliver);
  void compute_tiles(const Delivery& deliver);

  const AtlasPlan& plan_;
  const WriteOptions& options_;
  TileSupply& supply_;
  WorkFiles files_;
  JournalHeader header_;
  JournalCursor old_tiles_;
  Shard shard_;
  std::size_t next_tile_, first_new_tile_;
  WriteSummary summary_;
};

// Changes no file, so that a refusal loses nothing.
bool AtlasRun::take_up_checkpoint() {
  if (files_.partial().size() == 0 || (options_.target.force && !options_.resume)) return false;
  const std::optional<JournalHeader> old = old_tiles_.read_header(files_.checkpoint());
  if (!old) return false;
  if (old->identity != header_.identity || old->shard != header_.shard) {
    const char* origin = "another build of cutatlas";
    if (old->shard != header_.shard) origin = "another choice of --shard";
    if (old->identity.job != header_.identity.job) origin = "another job";
    throw InputError(
        fmt::format("the checkpoint '{}' is from {}", files_.checkpoint_path().string(), origin),
        "go on with the run that made it, or start afresh with --force and without "
        "--resume");
  }
  header_.vector_targets.insert(old->vector_targets.begin(), old->vector_targets.end());
  JournalCursor scan = old_tiles_;
  while (const std::optional<TileRecord> record = scan.read_record(files_.checkpoint())) {
    if (record->tile != first_new_tile_) break;
    first_new_tile_ += shard_.count;
  }
  return true;
}

WriteSummary AtlasRun::run() {
  const bool resuming = take_up_checkpoint();
  if (options_.resume && !resuming && !options_.target.force &&
      is_already_written(plan_, options_)) {
    return {.was_complete = true, .bytes = std::filesystem::file_size(options_.target.path)};
  }
  check_output(options_.target);
  check_room(plan_, {.folder = files_.folder(),
                     .reusable_bytes = static_cast<double>(files_.partial().size()),
                     .share = 1.0 / shard_.count,
                     .known_bytes = supply_.known_bytes()});
  if (!resuming) files_.clear();
  try {
    write_file();
    summary_.bytes = files_.partial().size();
    files_.publish();
  } catch (const WorkError& error) {
    if (files_.checkpoint().size() == 0) throw;
    throw Resumable(error.what());
  }
  return summary_;
}

void AtlasRun::write_file() {
  supply_.start(first_new_tile_);
  AtlasWriter writer(plan_, files_.partial(), options_.shard);
  Checkpointer checkpointer(files_, writer, header_, options_.checkpoint_interval);
  const Delivery deliver = [&](EncodedTile& tile) {
    writer.write(tile);
    checkpointer.add(tile.record);
    ++summary_.tiles;
    options_.on_tile(tile.record.tile, tile.record.tile < first_new_tile_);
  };
  recover_tiles(deliver);
  if (next_tile_ == first_new_tile_) compute_tiles(deliver);
  if (next_tile_ < plan_.tile_count()) {
    checkpointer.stop_and_save();
    throw WorkError(fmt::format("stopped after {} of {} tiles",
                                std::max(next_tile_, first_new_tile_) / shard_.count,
                                (plan_.tile_count() - shard_.index - 1) / shard_.count + 1));
  }
  if (options_.shard) writer.embed_journal(files_.checkpoint(), checkpointer.stop_and_save());
  writer.finish(header_.vector_targets);
  checkpointer.stop();
}

bool AtlasRun::claim_below(std::size_t end, EncodedTile& tile) {
  if (next_tile_ >= end || options_.should_stop()) return false;
  tile.record.tile = std::exchange(next_tile_, next_tile_ + shard_.count);
  return true;
}

// An old tile goes the same way as a new one, so the file is built by the same calls as in an
// unbroken run. Only its checksum is trusted: if that fails, it is computed again.
void AtlasRun::recover_tiles(const Delivery& deliver) {
  TileMaker maker(plan_);
  const auto claim = [&](EncodedTile& tile) {
    if (!claim_below(first_new_tile_, tile)) return false;
    std::optional<TileRecord> record = old_tiles_.read_record(files_.checkpoint());
    if (!record) throw WorkError("the checkpoint changed while it was being read");
    tile.record = std::move(*record);
    return true;
  };
  const auto fill = [&](EncodedTile& tile) {
    tile.in_place = tile.load(files_.partial());
    if (!tile.in_place) maker.make(tile);
  };
  run_tile_pipeline({claim, fill, [&](EncodedTile& tile) {
                       ++(tile.in_place ? summary_.recovered_tiles : summary_.damaged_tiles);
                       deliver(tile);
                     }});
}

void AtlasRun::compute_tiles(const Delivery& deliver) {
  TileMaker maker(plan_);
  const auto claim = [&](EncodedTile& tile) {
    if (!claim_below(plan_.tile_count(), tile)) return false;
    supply_.claim(tile);
    return true;
  };
  run_tile_pipeline({claim, [&](EncodedTile& tile) { supply_.fill(tile, maker); },
                     [&](EncodedTile& tile) { deliver(supply_.collect(tile)); }},
                    supply_.stride());
}

}  // namespace

WriteSummary write_atlas(const AtlasPlan& plan, const WriteOptions& options, TileSupply& supply) {
  return AtlasRun(plan, options, supply).run();
}

}  // namespace cutatlas
