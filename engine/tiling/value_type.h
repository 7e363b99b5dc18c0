// Facts about the types that an atlas stores.
#pragma once

#include <array>
#include <cstddef>

#include "engine/tiling/product.h"

namespace cutatlas {

[[nodiscard]] constexpr std::size_t size_of(ValueType type) {
  constexpr std::array<std::size_t, 6> kSizes{4, 8, 1, 2, 4, 8};
  return kSizes[static_cast<std::size_t>(type)];
}

// The smallest unsigned type with this many bits.
[[nodiscard]] constexpr ValueType mask_type(std::size_t bits) {
  if (bits <= 8) return ValueType::uint8;
  if (bits <= 16) return ValueType::uint16;
  return bits <= 32 ? ValueType::uint32 : ValueType::uint64;
}

[[nodiscard]] constexpr bool is_floating(ValueType type) {
  return type == ValueType::float32 || type == ValueType::float64;
}

// Calls `action` with a zero of the C++ type that `type` stands for.
template <typename Action>
void with_cell_type(ValueType type, Action action) {
  if (type == ValueType::float32) action(float{});
  if (type == ValueType::float64) action(double{});
  if (type == ValueType::uint8) action(std::uint8_t{});
  if (type == ValueType::uint16) action(std::uint16_t{});
  if (type == ValueType::uint32) action(std::uint32_t{});
  if (type == ValueType::uint64) action(std::uint64_t{});
}

}  // namespace cutatlas
