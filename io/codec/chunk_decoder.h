// From the bytes that HDF5 stores for a chunk back to its cells.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "io/codec/chunk_format.h"

namespace cutatlas {

// It keeps scratch space: use one for each thread.
class ChunkDecoder {
 public:
  // False if `stored` is damaged: malformed, not the size of `cells`, or with a wrong checksum.
  [[nodiscard]] bool decode(const ChunkFormat& format, std::span<const std::byte> stored,
                            std::span<std::byte> cells);

 private:
  std::vector<std::byte> planes_;
};

}  // namespace cutatlas
