#include "kernels/deflate/repeats.h"

#include <algorithm>
#include <bit>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/deflate/repeats.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

static_assert(std::endian::native == std::endian::little);

constexpr hn::CappedTag<std::uint8_t, 64> kBytes;

HWY_INLINE auto bytes_at(const std::uint8_t* bytes) { return hn::LoadU(kBytes, bytes); }

HWY_INLINE std::uint64_t word_at(const std::uint8_t* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

// 64 lanes of the mask that test(first lane) gives, as bits.
template <class Test>
HWY_INLINE std::uint64_t bits_where(const Test& test) {
  std::uint64_t bits = 0;
#pragma GCC unroll 4
  for (std::size_t lane = 0; lane < 64; lane += hn::MaxLanes(kBytes)) {
    std::uint64_t part = 0;
    hn::StoreMaskBits(kBytes, test(lane), reinterpret_cast<std::uint8_t*>(&part));
    bits |= part << lane;
  }
  return bits;
}

HWY_INLINE std::size_t common_length(const std::uint8_t* a, const std::uint8_t* b,
                                     std::size_t most) {
  std::size_t length = 0;
  std::size_t step = 0;
  do {
    step = std::countr_one(bits_where(
        [&](std::size_t i) { return bytes_at(a + length + i) == bytes_at(b + length + i); }));
    length += step;
  } while (step == 64 && length < most);
  return std::min(length, most);
}

// The last place at which each hash was seen, modulo 2^16: a wrong guess only fails to match.
class MatchTable {
 public:
  // Notes `word` at `at`, and returns how far back its hash was seen before.
  HWY_INLINE std::uint32_t exchange(std::uint64_t word, std::size_t at) {
    std::uint16_t& place = places_[word * 0x9e3779b97f4a7c15U >> (64 - kBits)];
    const auto distance = static_cast<std::uint16_t>(at - place);
    place = static_cast<std::uint16_t>(at);
    return distance;
  }

 private:
  static constexpr unsigned kBits = 13;
  std::uint16_t places_[std::size_t{1} << kBits] = {};
};

}  // namespace

std::size_t find_runs(const std::uint8_t* planes, std::size_t count, std::size_t cell_size,
                      CellRun* runs) {
  CellRun* run = runs;
  std::uint64_t is_inside = 0;
  for (std::size_t first = 1; first <= count; first += 64) {
    std::uint64_t same = bits_where([&](std::size_t lane) {
      auto difference = hn::Zero(kBytes);
      const std::uint8_t* bytes = planes + first + lane;
      for (std::size_t b = 0; b < cell_size; ++b, bytes += count) {
        difference |= bytes_at(bytes) ^ bytes_at(bytes - 1);
      }
      return difference == hn::Zero(kBytes);
    });
    if (count - first < 64) same &= (std::uint64_t{1} << (count - first)) - 1;
    for (std::uint64_t edges = same ^ (same << 1U | is_inside); edges != 0; edges &= edges - 1) {
      const auto at = static_cast<std::uint32_t>(first + std::countr_zero(edges));
      if (is_inside != 0) {
        run->end = at;
        run += at - run->first >= CellRun::kShortest ? 1 : 0;
      } else {
        run->first = at;
      }
      is_inside ^= 1U;
    }
  }
  return run - runs;
}

bool occurs_earlier(const std::uint8_t* bytes, std::size_t at) {
  const auto head = hn::Set(kBytes, bytes[at]);
  const auto tail = hn::Set(kBytes, bytes[at + kSoughtMatch - 1]);
  for (std::size_t first = at - std::min(at, kDeflateWindow); first < at; first += 64) {
    std::uint64_t hits = bits_where([&](std::size_t lane) {
      const std::uint8_t* from = bytes + first + lane;
      return hn::And(bytes_at(from) == head, bytes_at(from + kSoughtMatch - 1) == tail);
    });
    for (; hits != 0; hits &= hits - 1) {
      const std::size_t place = first + std::countr_zero(hits);
      if (place < at && word_at(bytes + place) == word_at(bytes + at)) return true;
    }
  }
  return false;
}

std::size_t tokenize(const BytePlane& plane, std::size_t row, DeflateToken* tokens,
                     SymbolCounts& counts) {
  const std::uint8_t* const bytes = plane.bytes;
  const std::size_t size = plane.size;
  DeflateToken* next = tokens;
  const auto take = [&](DeflateToken token) {
    *next++ = token;
    ++counts[symbol_of(token)];
  };
  MatchTable table;
  std::size_t at = 0;
  const auto take_gap = [&](std::size_t end) __attribute__((always_inline)) {
    const std::size_t search_end = std::min(end, size - std::min(size, kSoughtMatch));
    while (at < search_end) {
      const std::uint64_t word = word_at(bytes + at);
      const std::size_t above = std::min(row, at);
      std::uint32_t distance = table.exchange(word, at);
      if (word_at(bytes + at - above) == word) distance = above;
      if (word_at(bytes + at - distance) != word || distance - 1 >= kDeflateWindow) {
        // The next place is noted but not tried: a match found a byte late loses little.
        table.exchange(word_at(bytes + at + 1), at + 1);
        take(bytes[at++]);
        take(bytes[at++]);
        continue;
      }
      const std::size_t length = common_length(bytes + at, bytes + at - distance, size - at);
      tokens_of_copy(length, distance, take);
      at += length;
    }
    while (at < end) take(bytes[at++]);
  };
  for (const CellRun run : plane.runs) {
    take_gap(run.first);
    if (at + kShortestMatch > run.end) continue;  // A match has covered it.
    tokens_of_copy(run.end - at, 1, take);
    at = run.end;
  }
  take_gap(size);
  return next - tokens;
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(find_runs);
HWY_EXPORT(occurs_earlier);
HWY_EXPORT(tokenize);

std::size_t find_runs(const std::uint8_t* planes, std::size_t count, std::size_t cell_size,
                      CellRun* runs) {
  return HWY_DYNAMIC_DISPATCH(find_runs)(planes, count, cell_size, runs);
}
bool occurs_earlier(const std::uint8_t* bytes, std::size_t at) {
  return HWY_DYNAMIC_DISPATCH(occurs_earlier)(bytes, at);
}
std::size_t tokenize(const BytePlane& plane, std::size_t row, DeflateToken* tokens,
                     SymbolCounts& counts) {
  return HWY_DYNAMIC_DISPATCH(tokenize)(plane, row, tokens, counts);
}

}  // namespace cutatlas
#endif
