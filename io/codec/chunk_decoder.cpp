#include "io/codec/chunk_decoder.h"

#include <isa-l/igzip_lib.h>

#include <cstdint>
#include <cstring>

#include "kernels/deflate/checksum.h"
#include "kernels/deflate/shuffle.h"

namespace cutatlas {

bool ChunkDecoder::decode(const ChunkFormat& format, std::span<const std::byte> stored,
                          std::span<std::byte> cells) {
  const auto* from = reinterpret_cast<const std::uint8_t*>(stored.data());
  auto* to = reinterpret_cast<std::uint8_t*>(cells.data());
  if (!format.deflate) {
    std::uint32_t checksum = 0;
    if (stored.size() != cells.size() + sizeof checksum) return false;
    std::memcpy(&checksum, from + cells.size(), sizeof checksum);
    return copy_with_fletcher32(from, cells.size(), to) == checksum;
  }
  planes_.resize(cells.size());
  auto* planes = reinterpret_cast<std::uint8_t*>(planes_.data());
  inflate_state state;
  isal_inflate_init(&state);
  state.crc_flag = ISAL_ZLIB;
  state.next_in = const_cast<std::uint8_t*>(from);
  state.avail_in = stored.size();
  state.next_out = planes;
  state.avail_out = cells.size();
  if (isal_inflate_stateless(&state) != ISAL_DECOMP_OK || state.total_out != cells.size()) {
    return false;
  }
  unshuffle(planes, cells.size() / format.cell_size, format.cell_size, to);
  return true;
}

}  // namespace cutatlas
