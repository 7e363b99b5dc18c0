#include "kernels/checksum.h"

#include <cstring>

namespace cutatlas {

std::uint32_t copy_with_fletcher32(const std::uint8_t* from, std::size_t size, std::uint8_t* to) {
  std::memcpy(to, from, size);
  const auto fold = [](std::uint32_t sum) { return (sum & 0xffffU) + (sum >> 16U); };
  std::uint32_t low = 0;
  std::uint32_t high = 0;
  for (std::size_t i = 0; i < size; i += 2) {
    low = fold(low + (from[i] << 8U) + (i + 1 < size ? from[i + 1] : 0));
    high = fold(high + low);
  }
  return fold(high) << 16U | fold(low);
}

}  // namespace cutatlas
