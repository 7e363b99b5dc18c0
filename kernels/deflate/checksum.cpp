#include "kernels/deflate/checksum.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/deflate/checksum.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr std::uint64_t kFletcherModulus = 65535;
constexpr std::uint64_t kAdlerModulus = 65521;

// `low` sums the bytes or the words, and `high` sums the values that `low` has had.
struct RunningSums {
  std::uint64_t low = 0;
  std::uint64_t high = 0;
};

constexpr hn::ScalableTag<std::uint32_t> kPairs;  // Two words in a lane.
constexpr std::size_t kVectorBytes = hn::MaxLanes(kPairs) * sizeof(std::uint32_t);
constexpr std::size_t kMostVectors = 256;  // More could overflow a lane.

// Takes the words as little-endian.
void add_words(const std::uint8_t* from, std::size_t vectors, std::uint8_t* to, RunningSums& sums) {
  auto first = hn::Zero(kPairs);
  auto second = first;
  auto earlier = first;
  for (std::size_t i = 0; i < vectors; ++i, from += kVectorBytes, to += kVectorBytes) {
    const auto pairs = hn::LoadU(kPairs, reinterpret_cast<const std::uint32_t*>(from));
    hn::StoreU(pairs, kPairs, reinterpret_cast<std::uint32_t*>(to));
    earlier += first + second;
    first += pairs & hn::Set(kPairs, 0xffff);
    second += hn::ShiftRight<16>(pairs);
  }
  HWY_ALIGN std::uint32_t lanes[3][hn::MaxLanes(kPairs)];
  hn::Store(first, kPairs, lanes[0]);
  hn::Store(second, kPairs, lanes[1]);
  hn::Store(earlier, kPairs, lanes[2]);
  constexpr std::uint64_t kWords = kVectorBytes / 2;
  sums.high += sums.low % kFletcherModulus * vectors * kWords;
  for (std::size_t i = 0; i < hn::MaxLanes(kPairs); ++i) {
    sums.low += std::uint64_t{lanes[0][i]} + lanes[1][i];
    sums.high +=
        (kWords - 2 * i) * lanes[0][i] + (kWords - 2 * i - 1) * lanes[1][i] + kWords * lanes[2][i];
  }
  sums.high %= kFletcherModulus;
}

#if HWY_TARGET != HWY_SCALAR
void add_bytes(const std::uint8_t* bytes, std::size_t vectors, RunningSums& sums) {
  const hn::ScalableTag<std::uint8_t> narrow;
  const hn::ScalableTag<std::uint16_t> pairs;
  const hn::ScalableTag<std::uint64_t> wide;
  auto total = hn::Zero(wide);
  auto earlier = total;
  auto both = hn::Zero(pairs);  // It wraps round, but the second bytes are taken out again below.
  auto second = both;
  for (std::size_t i = 0; i < vectors; ++i, bytes += kVectorBytes) {
    const auto vector = hn::LoadU(narrow, bytes);
    earlier += total;
    total += hn::SumsOf8(vector);
    both += hn::BitCast(pairs, vector);
    second += hn::ShiftRight<8>(hn::BitCast(pairs, vector));
  }
  HWY_ALIGN std::uint16_t lanes[2][hn::MaxLanes(pairs)];
  hn::Store(both - hn::ShiftLeft<8>(second), pairs, lanes[0]);
  hn::Store(second, pairs, lanes[1]);
  sums.high += kVectorBytes * (sums.low * vectors + hn::GetLane(hn::SumOfLanes(wide, earlier)));
  for (std::size_t i = 0; i < hn::MaxLanes(pairs); ++i) {
    sums.high += (kVectorBytes - 2 * i) * lanes[0][i] + (kVectorBytes - 2 * i - 1) * lanes[1][i];
  }
  sums = {(sums.low + hn::GetLane(hn::SumOfLanes(wide, total))) % kAdlerModulus,
          sums.high % kAdlerModulus};
}
#else
void add_bytes(const std::uint8_t* bytes, std::size_t vectors, RunningSums& sums) {
  for (std::size_t i = 0; i < vectors * kVectorBytes; ++i) sums.high += sums.low += bytes[i];
  sums = {sums.low % kAdlerModulus, sums.high % kAdlerModulus};
}
#endif

}  // namespace

std::uint32_t adler32_of(const std::uint8_t* bytes, std::size_t size) {
  RunningSums sums{.low = 1};
  std::size_t done = 0;
  while (const std::size_t vectors = std::min((size - done) / kVectorBytes, kMostVectors)) {
    add_bytes(bytes + done, vectors, sums);
    done += vectors * kVectorBytes;
  }
  for (; done < size; ++done) sums.high += sums.low += bytes[done];
  return static_cast<std::uint32_t>(sums.high % kAdlerModulus << 16U | sums.low % kAdlerModulus);
}

std::uint32_t copy_with_fletcher32(const std::uint8_t* from, std::size_t size, std::uint8_t* to) {
  RunningSums sums;
  std::size_t done = 0;
  while (const std::size_t vectors = std::min((size - done) / kVectorBytes, kMostVectors)) {
    add_words(from + done, vectors, to + done, sums);
    done += vectors * kVectorBytes;
  }
  std::copy(from + done, from + size, to + done);
  for (; done < size; done += 2) {
    sums.low += from[done] + (done + 1 < size ? from[done + 1] << 8U : 0);
    sums.high += sums.low;
  }
  // Modulo 65535, swapping a word's bytes multiplies it by 256. With an end-around carry, a sum is
  // 0 only if every word is.
  if (sums.low == 0) return 0;
  const auto finish = [](std::uint64_t sum) {
    return static_cast<std::uint32_t>(
        (sum % kFletcherModulus * 256 + kFletcherModulus - 1) % kFletcherModulus + 1);
  };
  return finish(sums.high) << 16U | finish(sums.low);
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(adler32_of);
HWY_EXPORT(copy_with_fletcher32);

std::uint32_t adler32_of(const std::uint8_t* bytes, std::size_t size) {
  return HWY_DYNAMIC_DISPATCH(adler32_of)(bytes, size);
}
std::uint32_t copy_with_fletcher32(const std::uint8_t* from, std::size_t size, std::uint8_t* to) {
  return HWY_DYNAMIC_DISPATCH(copy_with_fletcher32)(from, size, to);
}

}  // namespace cutatlas
#endif
