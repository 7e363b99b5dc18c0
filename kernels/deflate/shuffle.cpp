#include "kernels/deflate/shuffle.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/deflate/shuffle.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace cutatlas::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::ScalableTag<std::uint8_t> kBytes;
constexpr std::size_t kStep = hn::MaxLanes(kBytes);
using Bytes = hn::Vec<decltype(kBytes)>;

// Each of these moves `kStep` cells, to or from planes that lie `stride` apart.

HWY_INLINE void split_2(const std::uint8_t* cells, std::size_t stride, std::uint8_t* planes) {
  Bytes a, b;
  hn::LoadInterleaved2(kBytes, cells, a, b);
  hn::StoreU(a, kBytes, planes);
  hn::StoreU(b, kBytes, planes + stride);
}

HWY_INLINE void split_4(const std::uint8_t* cells, std::size_t stride, std::uint8_t* planes) {
  Bytes a, b, c, d;
  hn::LoadInterleaved4(kBytes, cells, a, b, c, d);
  hn::StoreU(a, kBytes, planes);
  hn::StoreU(b, kBytes, planes + stride);
  hn::StoreU(c, kBytes, planes + 2 * stride);
  hn::StoreU(d, kBytes, planes + 3 * stride);
}

HWY_INLINE void split_8(const std::uint8_t* cells, std::size_t stride, std::uint8_t* planes) {
  HWY_ALIGN std::uint8_t halves[8 * kStep];  // The even bytes, then the odd ones.
  for (std::size_t i = 0; i < 4; ++i) split_2(cells + 2 * i * kStep, 4 * kStep, halves + i * kStep);
  split_4(halves, 2 * stride, planes);
  split_4(halves + 4 * kStep, 2 * stride, planes + stride);
}

HWY_INLINE void join_2(const std::uint8_t* planes, std::size_t stride, std::uint8_t* cells) {
  hn::StoreInterleaved2(hn::LoadU(kBytes, planes), hn::LoadU(kBytes, planes + stride), kBytes,
                        cells);
}

HWY_INLINE void join_4(const std::uint8_t* planes, std::size_t stride, std::uint8_t* cells) {
  hn::StoreInterleaved4(hn::LoadU(kBytes, planes), hn::LoadU(kBytes, planes + stride),
                        hn::LoadU(kBytes, planes + 2 * stride),
                        hn::LoadU(kBytes, planes + 3 * stride), kBytes, cells);
}

HWY_INLINE void join_8(const std::uint8_t* planes, std::size_t stride, std::uint8_t* cells) {
  HWY_ALIGN std::uint8_t halves[8 * kStep];
  join_4(planes, 2 * stride, halves);
  join_4(planes + stride, 2 * stride, halves + 4 * kStep);
  for (std::size_t i = 0; i < 4; ++i) join_2(halves + i * kStep, 4 * kStep, cells + 2 * i * kStep);
}

}  // namespace

void shuffle(const std::uint8_t* cells, std::size_t count, std::size_t cell_size,
             std::uint8_t* planes) {
  if (cell_size == 1) return static_cast<void>(std::copy_n(cells, count, planes));
  std::size_t i = 0;
  for (; i + kStep <= count; i += kStep) {
    if (cell_size == 4) {
      split_4(cells + 4 * i, count, planes + i);
    } else if (cell_size == 8) {
      split_8(cells + 8 * i, count, planes + i);
    } else {
      split_2(cells + 2 * i, count, planes + i);
    }
  }
  for (; i < count; ++i) {
    for (std::size_t b = 0; b < cell_size; ++b) planes[b * count + i] = cells[i * cell_size + b];
  }
}

void unshuffle(const std::uint8_t* planes, std::size_t count, std::size_t cell_size,
               std::uint8_t* cells) {
  if (cell_size == 1) return static_cast<void>(std::copy_n(planes, count, cells));
  std::size_t i = 0;
  for (; i + kStep <= count; i += kStep) {
    if (cell_size == 4) {
      join_4(planes + i, count, cells + 4 * i);
    } else if (cell_size == 8) {
      join_8(planes + i, count, cells + 8 * i);
    } else {
      join_2(planes + i, count, cells + 2 * i);
    }
  }
  for (; i < count; ++i) {
    for (std::size_t b = 0; b < cell_size; ++b) cells[i * cell_size + b] = planes[b * count + i];
  }
}

}  // namespace cutatlas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cutatlas {

HWY_EXPORT(shuffle);
HWY_EXPORT(unshuffle);

void shuffle(const std::uint8_t* cells, std::size_t count, std::size_t cell_size,
             std::uint8_t* planes) {
  HWY_DYNAMIC_DISPATCH(shuffle)(cells, count, cell_size, planes);
}
void unshuffle(const std::uint8_t* planes, std::size_t count, std::size_t cell_size,
               std::uint8_t* cells) {
  HWY_DYNAMIC_DISPATCH(unshuffle)(planes, count, cell_size, cells);
}

}  // namespace cutatlas
#endif
