// Lays out one array's chunk of scenarios by outer points, from values that come in another order.
#pragma once

#include <cstddef>
#include <cstring>
#include <span>
#include <vector>

#include "engine/base/aligned_array.h"
#include "engine/tiling/value_type.h"

namespace cutatlas {

// The part of a chunk that holds results; the rest is padding.
struct ChunkFill {
  std::size_t scenarios = 0, points = 0;
  bool by_point = true;  // The values come point by point, not scenario by scenario.
};

class ChunkBuilder {
 public:
  // The chunk has a row of `width` outer points for each of `height` scenarios.
  ChunkBuilder(ValueType type, std::size_t height, std::size_t width);

  // Takes the values from number `first` on.
  template <typename Value>
  void put(std::size_t first, const std::vector<Value>& values) {
    with_cell_type(type_, [&]<typename Cell>(Cell) {
      Cell* const cells = reinterpret_cast<Cell*>(values_.data()) + first;
      const Value* const from = values.data();
      const std::size_t count = values.size();
      if constexpr (sizeof(Cell) == sizeof(Value)) {
        std::memcpy(cells, from, count * sizeof(Cell));
      } else {
#pragma GCC unroll 8
        for (std::size_t i = 0; i < count; ++i) cells[i] = static_cast<Cell>(from[i]);
      }
    });
  }

  // The whole chunk, in `room`.
  [[nodiscard]] std::span<const std::byte> lay_out(const ChunkFill& fill,
                                                   AlignedArray<std::byte>& room) const;

 private:
  ValueType type_;
  std::size_t height_, width_;
  AlignedArray<std::byte> values_;
};

}  // namespace cutatlas
