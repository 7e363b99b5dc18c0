// HDF5's Fletcher-32 checksum.
#pragma once

#include <cstddef>
#include <cstdint>

namespace cutatlas {

// Copies `size` bytes and returns their checksum: that of big-endian 16-bit words, with an
// end-around carry, an odd last byte being the high half of a word.
std::uint32_t copy_with_fletcher32(const std::uint8_t* from, std::size_t size, std::uint8_t* to);

}  // namespace cutatlas
