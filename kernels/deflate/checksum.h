// The checksums of stored chunks.
#pragma once

#include <cstddef>
#include <cstdint>

namespace cutatlas {

// zlib's checksum (RFC 1950).
[[nodiscard]] std::uint32_t adler32_of(const std::uint8_t* bytes, std::size_t size);

// HDF5's. Copies `size` bytes and returns their checksum: that of big-endian 16-bit words, with an
// end-around carry, an odd last byte being the high half of a word.
std::uint32_t copy_with_fletcher32(const std::uint8_t* from, std::size_t size, std::uint8_t* to);

}  // namespace cutatlas
