#include "io/codec/chunk_encoder.h"

#include <isa-l/igzip_lib.h>

#include <cstdint>
#include <cstring>
#include <vector>

#include "engine/base/error.h"
#include "kernels/checksum.h"

namespace cutatlas {

struct ChunkEncoder::Scratch {
  isal_zstream stream;
  std::vector<std::uint8_t> planes;
  std::vector<std::uint8_t> level = std::vector<std::uint8_t>(ISAL_DEF_LVL1_DEFAULT);
};

std::size_t encoded_bound(std::size_t chunk_bytes) { return chunk_bytes + chunk_bytes / 8 + 1024; }

ChunkEncoder::ChunkEncoder() : scratch_(std::make_unique<Scratch>()) {}
ChunkEncoder::~ChunkEncoder() = default;

std::size_t ChunkEncoder::encode(const ChunkFormat& format, std::span<const std::byte> cells,
                                 std::span<std::byte> out) {
  const auto* from = reinterpret_cast<const std::uint8_t*>(cells.data());
  auto* to = reinterpret_cast<std::uint8_t*>(out.data());
  if (!format.deflate) {
    const std::uint32_t checksum = copy_with_fletcher32(from, cells.size(), to);
    std::memcpy(to + cells.size(), &checksum, sizeof checksum);
    return cells.size() + sizeof checksum;
  }
  const std::size_t count = cells.size() / format.cell_size;
  scratch_->planes.resize(cells.size());
  std::uint8_t* planes = scratch_->planes.data();
  for (std::size_t byte = 0; byte < format.cell_size; ++byte) {
    for (std::size_t i = 0; i < count; ++i) *planes++ = from[i * format.cell_size + byte];
  }
  isal_zstream& stream = scratch_->stream;
  isal_deflate_stateless_init(&stream);
  stream.level = 1;
  stream.level_buf = scratch_->level.data();
  stream.level_buf_size = scratch_->level.size();
  stream.gzip_flag = IGZIP_ZLIB;
  stream.next_in = scratch_->planes.data();
  stream.avail_in = cells.size();
  stream.next_out = to;
  stream.avail_out = out.size();
  if (isal_deflate_stateless(&stream) != COMP_OK) throw WorkError("a chunk cannot be compressed");
  return stream.total_out;
}

}  // namespace cutatlas
