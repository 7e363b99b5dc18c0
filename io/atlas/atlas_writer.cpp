#include "io/atlas/atlas_writer.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/base/version.h"
#include "engine/base/words.h"
#include "io/atlas/atlas_format.h"
#include "io/atlas/netcdf_layout.h"
#include "io/atlas/storage_driver.h"

namespace cutatlas {
namespace {

h5::Handle create_hdf5(Storage& storage) {
  constexpr unsigned kInOrder = H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED;
  const h5::Handle creation(H5Pcreate(H5P_FILE_CREATE));
  h5::check(H5Pset_link_creation_order(creation, kInOrder));
  h5::check(H5Pset_attr_creation_order(creation, kInOrder));
  h5::check(H5Pset_obj_track_times(creation, false));
  const h5::Handle access(H5Pcreate(H5P_FILE_ACCESS));
  use_storage(access, storage);
  h5::bound_metadata_cache(access);
  // The first format with checksums on its metadata, and the last that every reader knows.
  h5::check(H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18));
  return h5::Handle(H5Fcreate("atlas", H5F_ACC_TRUNC, creation, access));
}

void describe_file(hid_t file, const AtlasPlan& plan, const std::optional<Shard>& shard) {
  const Job& job = plan.model().job();
  h5::put_text(file, "format", kFormatName);
  const bool is_as_first =
      plan.members() == nullptr && job.grid.axes().back()->slot < kFirstDeclared;
  const auto version = is_as_first ? kFirstVersion : kFormatVersion;
  h5::put_integers(file, "format_version", H5T_NATIVE_INT32, {version.begin(), version.end()});
  if (!job.title.empty()) h5::put_text(file, "title", job.title);
  h5::put_text(file, "program_version", program_version());
  h5::put_text(file, "program_commit", program_commit());
  const std::string text = plan.job_text().substr(0, plan.job_text().find('\0'));
  h5::put_text(file, "job", text);
  h5::put_text(file, "job_checksum", checksum_of(text));
  if (shard) h5::put_integers(file, "shard", H5T_NATIVE_INT32, {shard->index, shard->count});
}

}  // namespace

struct AtlasWriter::State {
  State(const AtlasPlan& planned, const File& target)
      : plan(planned), whole(target), stream(target), storage{stream} {}
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() { storage.abandoned = true; }

  // Whatever the library makes of a failed disk, the failure itself is what the user must hear.
  template <typename Action>
  void call(Action action) {
    const h5::Lock lock;
    try {
      action();
    } catch (const h5::Error& error) {
      if (!storage.failure) throw WorkError(fmt::format("HDF5 failed: {}", error.what()));
    }
    if (storage.failure) std::rethrow_exception(storage.failure);
  }

  const AtlasPlan& plan;
  const File& whole;
  StreamingFile stream;
  Storage storage;
  h5::Handle file;
  std::vector<h5::Handle> datasets;
};

AtlasWriter::AtlasWriter(const AtlasPlan& plan, const File& file, const std::optional<Shard>& shard)
    : state_(std::make_unique<State>(plan, file)) {
  state_->call([&] {
    state_->file = create_hdf5(state_->storage);
    describe_file(state_->file, plan, shard);
    state_->datasets = lay_out(state_->file, plan);
    h5::check(H5Fflush(state_->file, H5F_SCOPE_LOCAL));  // From now on it reads as incomplete.
  });
}

AtlasWriter::~AtlasWriter() = default;

void AtlasWriter::write(EncodedTile& tile) {
  Storage& storage = state_->storage;
  const std::byte* bytes = tile.bytes().data();
  for (ChunkRecord& chunk : tile.record.chunks) {
    const ChunkGrid& grid = state_->plan.arrays().at(chunk.array).chunks;
    storage.chunk = bytes;
    storage.chunk_offset = tile.in_place ? chunk.offset : 0;
    state_->call([&] {
      h5::check(H5Dwrite_chunk(state_->datasets[chunk.array], H5P_DEFAULT, 0,
                               h5::sizes(grid.origin(chunk.number)).data(), chunk.size, bytes));
    });
    chunk.offset = storage.chunk_offset;
    storage.chunk = nullptr;
    bytes += chunk.size;
  }
}

void AtlasWriter::flush() { state_->stream.flush(); }

// In one piece and unfiltered, so that a merge can read it as it would a checkpoint.
void AtlasWriter::embed_journal(const File& journal, std::uint64_t size) {
  constexpr std::uint64_t kBlockBytes = 1 << 20;
  state_->call([&] {
    const h5::Handle space = h5::space_of({{size}});
    const h5::Handle dataset(H5Dcreate2(state_->file, kShardJournal, H5T_NATIVE_UINT8, space,
                                        H5P_DEFAULT, dataset_properties(), H5P_DEFAULT));
    for (hsize_t start = 0; start < size; start += kBlockBytes) {
      std::vector<std::byte> block(std::min<std::uint64_t>(kBlockBytes, size - start));
      const hsize_t count = journal.read_at(start, block);
      if (count != block.size()) throw WorkError("the checkpoint was cut short during the run");
      h5::check(H5Sselect_hyperslab(space, H5S_SELECT_SET, &start, nullptr, &count, nullptr));
      h5::check(H5Dwrite(dataset, H5T_NATIVE_UINT8, h5::space_of({{block.size()}}), space,
                         H5P_DEFAULT, block.data()));
    }
  });
}

void AtlasWriter::finish(const std::set<std::string>& vector_targets) {
  state_->call([&] {
    for (h5::Handle& dataset : state_->datasets) h5::check(H5Dclose(dataset.release()));
    h5::put_text(state_->file, "vector_target",
                 join({vector_targets.begin(), vector_targets.end()}, " "));
    h5::check(H5Fflush(state_->file, H5F_SCOPE_LOCAL));
    flush();
    h5::put_integer(state_->file, "complete", 1);
    h5::check(H5Fclose(state_->file.release()));
  });
  flush();
  state_->whole.resize(state_->storage.allocated);
}

}  // namespace cutatlas
