// Facts about the types that an atlas stores.
#pragma once

#include <array>
#include <cstddef>

#include "engine/sweep/product.h"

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

}  // namespace cutatlas
