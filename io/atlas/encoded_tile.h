// A tile in the form in which it is stored, and the means to make it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "engine/atlas/atlas_plan.h"
#include "io/codec/chunk_format.h"
#include "io/system/file.h"

namespace cutatlas {

struct ChunkRecord {
  std::uint64_t array = 0;   // Indexes `AtlasPlan::arrays`.
  std::uint64_t number = 0;  // In that array's `ChunkGrid`.
  std::uint64_t size = 0;
  std::uint64_t offset = 0;  // In the file; 0 until the chunk has been written.
};

struct TileRecord {
  std::uint64_t tile = 0;
  std::uint64_t checksum = 0;  // CRC-64 of the chunks' bytes, one after another.
  std::vector<ChunkRecord> chunks;

  [[nodiscard]] std::size_t size() const;
};

// It is used for one tile after another, and keeps its storage.
class EncodedTile {
 public:
  TileRecord record;
  bool in_place = false;  // Its bytes came from the very file that they are going to.

  [[nodiscard]] std::span<const std::byte> bytes() const { return {storage_.get(), record.size()}; }

  // `size` bytes from `start` on, not zeroed. Those before `start` are kept.
  [[nodiscard]] std::span<std::byte> room(std::size_t start, std::size_t size);

  // Reads the chunks from where the record says they are. False unless the checksum agrees.
  [[nodiscard]] bool load(const File& file);

 private:
  std::unique_ptr<std::byte[]> storage_;
  std::size_t capacity_ = 0;
};

[[nodiscard]] ChunkFormat chunk_format(const ArraySpec& spec, bool deflate);

// Computes and encodes tiles. Any number of threads may use it at once.
class TileMaker {
 public:
  explicit TileMaker(const AtlasPlan& plan);
  ~TileMaker();

  void make(EncodedTile& tile);  // The one that its record names.

 private:
  struct PerThread;
  std::unique_ptr<PerThread> per_thread_;
};

}  // namespace cutatlas
