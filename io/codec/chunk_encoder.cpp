#include "io/codec/chunk_encoder.h"

#include <cstdint>
#include <stdexcept>

#include "engine/base/aligned_array.h"
#include "io/codec/plane_encoder.h"
#include "kernels/deflate/checksum.h"
#include "kernels/deflate/deflate_bits.h"
#include "kernels/deflate/repeats.h"
#include "kernels/deflate/shuffle.h"

namespace cutatlas {
namespace {

constexpr std::size_t kLargestChunk = std::size_t{1} << 21U;  // The codes count symbols in 22 bits.
constexpr std::uint16_t kZlibHeader = 0x0178;                 // Deflate with its full window.

}  // namespace

struct ChunkEncoder::Scratch {
  AlignedArray<std::uint8_t> planes;
  AlignedArray<CellRun> runs;
  AlignedArray<DeflateToken> tokens;
};

// Codes that come from a sample may, at the very worst, give each byte the longest of them.
std::size_t encoded_bound(std::size_t chunk_bytes) {
  constexpr std::size_t kHeaders = 4096;
  return chunk_bytes * kLongestCode / 8 + kHeaders;
}

ChunkEncoder::ChunkEncoder() : scratch_(std::make_unique<Scratch>()) {}
ChunkEncoder::~ChunkEncoder() = default;

std::size_t ChunkEncoder::encode(const ChunkFormat& format, std::span<const std::byte> cells,
                                 std::span<std::byte> out) {
  if (cells.size() > kLargestChunk || out.size() < encoded_bound(cells.size())) {
    throw std::logic_error("a chunk is too large for the encoder, or for its buffer");
  }
  const auto* from = reinterpret_cast<const std::uint8_t*>(cells.data());
  auto* to = reinterpret_cast<std::uint8_t*>(out.data());
  if (!format.deflate) {
    BitWriter trailer(to + cells.size());
    trailer.write(copy_with_fletcher32(from, cells.size(), to), 32);
    return trailer.align() - to;
  }

  const std::size_t count = cells.size() / format.cell_size;
  std::uint8_t* planes = scratch_->planes.room_for(cells.size() + kPlaneSlack);
  CellRun* runs = scratch_->runs.room_for(count / CellRun::kShortest + 1);
  shuffle(from, count, format.cell_size, planes);
  const std::size_t run_count = find_runs(planes, count, format.cell_size, runs);
  const std::uint32_t checksum = adler32_of(planes, cells.size());

  BitWriter bits(to);
  bits.write(kZlibHeader, 16);
  const std::size_t row = format.row_cells <= kDeflateWindow ? format.row_cells : 1;
  std::size_t noisy_planes = 0;
  for (std::size_t byte = 0; byte < format.cell_size; ++byte) {
    deflate_plane({planes + byte * count, count, {runs, run_count}}, row, scratch_->tokens,
                  noisy_planes, bits);
  }
  bits.put(kFixedBlock | 1U, 3 + 7);  // The last block, which holds only its end mark.
  bits.align();
  bits.write(__builtin_bswap32(checksum), 32);
  return bits.align() - to;
}

}  // namespace cutatlas
