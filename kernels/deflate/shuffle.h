// HDF5's shuffle filter: byte b of every cell goes to plane b.
#pragma once

#include <cstddef>
#include <cstdint>

namespace cutatlas {

// planes[b * count + i] = cells[i * cell_size + b]. A cell has 1, 2, 4 or 8 bytes.
void shuffle(const std::uint8_t* cells, std::size_t count, std::size_t cell_size,
             std::uint8_t* planes);

void unshuffle(const std::uint8_t* planes, std::size_t count, std::size_t cell_size,
               std::uint8_t* cells);

}  // namespace cutatlas
