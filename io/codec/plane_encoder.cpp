#include "io/codec/plane_encoder.h"

#include <algorithm>
#include <array>

#include "io/codec/block_codes.h"
#include "kernels/deflate/repeats.h"

namespace cutatlas {
namespace {

constexpr std::size_t kLeastForCodes = 128;     // A smaller plane cannot repay a block's header.
constexpr std::size_t kLeastForSamples = 2048;  // Smaller gaps are quicker to search than to judge.
constexpr std::size_t kProbes = 8;
constexpr std::size_t kSampleStretch = 32;

std::size_t gap_bytes(const BytePlane& plane) {
  std::size_t bytes = plane.size;
  for (const CellRun run : plane.runs) bytes -= run.end - run.first;
  return bytes;
}

// Calls visit(at, end of its gap) at `count` places, evenly spread over the gaps.
template <class Visit>
void sample_gaps(const BytePlane& plane, std::size_t gaps, std::size_t count, const Visit& visit) {
  auto run = plane.runs.begin();
  std::size_t skipped = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t offset = gaps * (2 * i + 1) / (2 * count);
    for (; run != plane.runs.end() && run->first <= offset + skipped; ++run) {
      skipped += run->end - run->first;
    }
    visit(offset + skipped, run == plane.runs.end() ? plane.size : run->first);
  }
}

// A probe stays clear of the gap's end, where the bytes of the run would be found again.
bool has_matches(const BytePlane& plane, std::size_t gaps, std::size_t least_hits) {
  std::size_t hits = 0;
  std::size_t misses = 0;
  sample_gaps(plane, gaps, kProbes, [&](std::size_t at, std::size_t end) {
    at = std::min(at, std::max(end, kSoughtMatch) - kSoughtMatch);
    if (hits == least_hits || misses > kProbes - least_hits) return;
    ++(occurs_earlier(plane.bytes, at) ? hits : misses);
  });
  return hits == least_hits;
}

// Counts about `wanted` bytes of the gaps, and returns how many.
std::size_t sample_literals(const BytePlane& plane, std::size_t gaps, std::size_t wanted,
                            SymbolCounts& counts) {
  std::size_t total = 0;
  sample_gaps(plane, gaps, wanted / kSampleStretch, [&](std::size_t at, std::size_t end) {
    end = std::min(end, at + kSampleStretch);
    total += end - at;
    for (; at < end; ++at) ++counts[plane.bytes[at]];
  });
  return total;
}

// Two bytes of noise are equal one time in 256. A code saves little unless it is well above that.
bool is_noise(const BytePlane& plane, std::size_t gaps) {
  SymbolCounts counts{};
  const std::size_t total = sample_literals(plane, gaps, 512, counts);
  std::uint32_t equal_pairs = 0;
  for (std::size_t byte = 0; byte < 256; ++byte) equal_pairs += counts[byte] * (counts[byte] - 1);
  return equal_pairs * 200 < total * (total - 1);
}

// The bits that some byte has. Rounding to fewer digits clears the low ones in all.
std::size_t used_bits(const BytePlane& plane, const SymbolCounts& sample) {
  std::size_t used = 0;
  for (std::size_t byte = 0; byte < 256; ++byte) used |= sample[byte] != 0 ? byte : 0;
  if (used == 255) return used;
  std::array<std::uint8_t, 64> lanes{};
  std::size_t at = 0;
  for (; at + lanes.size() <= plane.size; at += lanes.size()) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < lanes.size(); ++i) lanes[i] |= plane.bytes[at + i];
  }
  for (; at < plane.size; ++at) used |= plane.bytes[at];
  for (const std::uint8_t lane : lanes) used |= lane;
  return used;
}

void write_with_codes(const BytePlane& plane, std::size_t gaps, BitWriter& out) {
  SymbolCounts counts{};
  const std::size_t scale = gaps / sample_literals(plane, gaps, kLeastForSamples, counts);
  // A byte that the sample missed still needs a code, if it can occur.
  const std::size_t used = used_bits(plane, counts);
  for (std::size_t byte = 0; byte < 256; ++byte) {
    if ((byte & ~used) == 0) counts[byte] = counts[byte] * scale + 1;
  }
  for (const CellRun run : plane.runs) {
    tokens_of_copy(run.end - run.first, 1, [&](DeflateToken token) { ++counts[symbol_of(token)]; });
  }
  write_coded_gaps(plane, start_dynamic_block(counts, out), out);
}

void write_with_matches(const BytePlane& plane, std::size_t row, DeflateToken* tokens,
                        BitWriter& out) {
  SymbolCounts counts{};
  const std::size_t count = tokenize(plane, row, tokens, counts);
  write_tokens({tokens, count}, start_dynamic_block(counts, out), out);
}

}  // namespace

void deflate_plane(const BytePlane& plane, std::size_t row, AlignedArray<DeflateToken>& tokens,
                   std::size_t& noisy_planes, BitWriter& out) {
  const std::size_t gaps = gap_bytes(plane);
  if (plane.size < kLeastForCodes) return write_stored_gaps(plane, fixed_codes(), out);
  // With fewer hits the search saves too little for its time, above all beside much noise.
  if (gaps < kLeastForSamples || has_matches(plane, gaps, noisy_planes < 2 ? 2 : 4)) {
    return write_with_matches(plane, row, tokens.room_for(plane.size), out);
  }
  if (!is_noise(plane, gaps)) return write_with_codes(plane, gaps, out);
  ++noisy_planes;
  write_stored_gaps(plane, fixed_codes(), out);
}

}  // namespace cutatlas
