// From the cells of a chunk to the bytes that HDF5 stores for it.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "io/codec/chunk_format.h"

namespace cutatlas {

// The room that `ChunkEncoder::encode` needs for a chunk of this many bytes.
[[nodiscard]] std::size_t encoded_bound(std::size_t chunk_bytes);

// The same cells always give the same bytes. It keeps scratch space: use one for each thread.
class ChunkEncoder {
 public:
  ChunkEncoder();
  ~ChunkEncoder();

  // Writes to the start of `out`, which holds `encoded_bound(cells.size())` bytes or more, and
  // returns the length. Every filter is applied, so the chunk's filter mask is 0.
  std::size_t encode(const ChunkFormat& format, std::span<const std::byte> cells,
                     std::span<std::byte> out);

 private:
  struct Scratch;
  std::unique_ptr<Scratch> scratch_;
};

}  // namespace cutatlas
