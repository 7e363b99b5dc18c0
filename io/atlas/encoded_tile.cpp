#include "io/atlas/encoded_tile.h"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <functional>
#include <stdexcept>

#include "engine/tiling/value_type.h"
#include "io/atlas/atlas_format.h"
#include "io/codec/chunk_encoder.h"

namespace cutatlas {
namespace {

// Encodes each chunk while it is still in this core's cache.
class TileEncoder : private ChunkSink {
 public:
  explicit TileEncoder(const AtlasPlan& plan) : plan_(plan), worker_(plan) {}

  void make(EncodedTile& tile) {
    tile.record.chunks.clear();
    tile.record.checksum = 0;
    tile.in_place = false;
    tile_ = &tile;
    worker_.compute(tile.record.tile, *this);
  }

 private:
  void put(std::size_t array, std::span<const std::size_t> origin,
           std::span<const std::byte> cells) override {
    const PlannedArray& planned = plan_.arrays()[array];
    const ChunkFormat format = chunk_format(planned.spec, plan_.model().job().output.deflate);
    // HDF5 would take a short chunk, and read it back wrong without a word.
    if (cells.size() != format.cell_size * cell_count(planned.spec.chunk)) {
      throw std::logic_error("a chunk of " + planned.spec.name + " is not whole");
    }
    TileRecord& record = tile_->record;
    const std::span<std::byte> room = tile_->room(record.size(), encoded_bound(cells.size()));
    const std::size_t size = encoder_.encode(format, cells, room);
    record.checksum = crc64(room.first(size), record.checksum);
    record.chunks.push_back({array, planned.chunks.number_of(origin), size});
  }

  const AtlasPlan& plan_;
  PlanWorker worker_;
  ChunkEncoder encoder_;
  EncodedTile* tile_ = nullptr;
};

}  // namespace

std::size_t TileRecord::size() const {
  std::size_t total = 0;
  for (const ChunkRecord& chunk : chunks) total += chunk.size;
  return total;
}

std::span<std::byte> EncodedTile::room(std::size_t start, std::size_t size) {
  if (start + size > capacity_) {
    capacity_ = 2 * (start + size);  // Pages that are never touched cost nothing.
    auto larger = std::make_unique_for_overwrite<std::byte[]>(capacity_);
    std::copy_n(storage_.get(), start, larger.get());
    storage_ = std::move(larger);
  }
  return {storage_.get() + start, size};
}

bool EncodedTile::load(const File& file) {
  std::span<std::byte> rest = room(0, record.size());
  for (const ChunkRecord& chunk : record.chunks) {
    if (file.read_at(chunk.offset, rest.first(chunk.size)) != chunk.size) return false;
    rest = rest.subspan(chunk.size);
  }
  return crc64(bytes()) == record.checksum;
}

ChunkFormat chunk_format(const ArraySpec& spec, bool deflate) {
  return {size_of(spec.type), spec.chunk.back(), deflate};
}

struct TileMaker::PerThread {
  explicit PerThread(const AtlasPlan& plan) : encoders(std::cref(plan)) {}
  tbb::enumerable_thread_specific<TileEncoder> encoders;
};

TileMaker::TileMaker(const AtlasPlan& plan) : per_thread_(std::make_unique<PerThread>(plan)) {}
TileMaker::~TileMaker() = default;

// Isolated, so that a product which uses TBB itself cannot re-enter this thread's encoder.
void TileMaker::make(EncodedTile& tile) {
  tbb::this_task_arena::isolate([&] { per_thread_->encoders.local().make(tile); });
}

}  // namespace cutatlas
