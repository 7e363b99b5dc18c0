// How the chunks of one array are stored.
#pragma once

#include <cstddef>

namespace cutatlas {

// With `deflate`, the HDF5 filters are shuffle and then deflate, whose zlib wrapper carries a
// checksum. Without, the one filter is Fletcher-32.
struct ChunkFormat {
  std::size_t cell_size = 1;  // In bytes: 1, 2, 4 or 8.
  std::size_t row_cells = 1;  // The chunk's last extent. It only helps the encoder find repeats.
  bool deflate = true;
};

}  // namespace cutatlas
