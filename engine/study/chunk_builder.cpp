#include "engine/study/chunk_builder.h"

#include <algorithm>

namespace cutatlas {
namespace {

// A few rows at a time, so that what is read and what is written both stay in the first cache.
template <typename Cell>
void transpose(const Cell* values, ChunkFill fill, std::size_t width, Cell* cells) {
  constexpr std::size_t kRows = 8;
  std::size_t row = 0;
  for (; row + kRows <= fill.scenarios; row += kRows) {
    for (std::size_t point = 0; point < fill.points; ++point) {
      const Cell* const from = values + point * fill.scenarios + row;
      Cell* const to = cells + row * width + point;
#pragma GCC unroll 8
      for (std::size_t i = 0; i < kRows; ++i) to[i * width] = from[i];
    }
  }
  for (; row < fill.scenarios; ++row) {
    for (std::size_t point = 0; point < fill.points; ++point) {
      cells[row * width + point] = values[point * fill.scenarios + row];
    }
  }
}

}  // namespace

ChunkBuilder::ChunkBuilder(ValueType type, std::size_t height, std::size_t width)
    : type_(type), height_(height), width_(width), values_(height * width * size_of(type)) {}

std::span<const std::byte> ChunkBuilder::lay_out(const ChunkFill& fill,
                                                 AlignedArray<std::byte>& room) const {
  const std::size_t size = size_of(type_);
  const std::byte* const values = values_.data();
  const bool whole = fill.scenarios == height_ && fill.points == width_;
  // Flags are often the same all over a tile, and then every order is the right one.
  if (whole && (!fill.by_point || width_ == 1 ||
                std::memcmp(values, values + size, values_.size() - size) == 0)) {
    return {values, values_.size()};
  }
  std::byte* const cells = room.room_for(values_.size());
  if (!whole) std::fill_n(cells, values_.size(), std::byte{});
  if (fill.by_point) {
    with_cell_type(type_, [&]<typename Cell>(Cell) {
      transpose(reinterpret_cast<const Cell*>(values), fill, width_,
                reinterpret_cast<Cell*>(cells));
    });
  } else {
    for (std::size_t row = 0; row < fill.scenarios; ++row) {
      std::copy_n(values + row * fill.points * size, fill.points * size,
                  cells + row * width_ * size);
    }
  }
  return {cells, values_.size()};
}

}  // namespace cutatlas
