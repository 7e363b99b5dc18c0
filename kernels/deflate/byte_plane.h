// One byte of every cell of a chunk, as the encoder sees it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace cutatlas {

// Kernels may read this far past the end of a plane. What lies there does not affect their results.
constexpr std::size_t kPlaneSlack = 128;

// Each cell of [first, end) equals the cell before it.
struct CellRun {
  static constexpr std::size_t kShortest = 12;

  std::uint32_t first = 0;
  std::uint32_t end = 0;

  bool operator==(const CellRun&) const = default;
};

struct BytePlane {
  const std::uint8_t* bytes = nullptr;
  std::size_t size = 0;

  // In order, and the same for every plane. The stretches between them are the plane's "gaps".
  std::span<const CellRun> runs;
};

}  // namespace cutatlas
