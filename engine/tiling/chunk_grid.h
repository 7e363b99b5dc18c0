// How an array divides into chunks.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace cutatlas {

// The product of the lengths; it stops at the largest size_t instead of wrapping round.
[[nodiscard]] std::size_t cell_count(std::span<const std::size_t> shape);

// The index along each dimension of the cell that is number `flat` in row-major order.
[[nodiscard]] std::vector<std::size_t> unravel(std::size_t flat,
                                               std::span<const std::size_t> shape);

// A chunk of at most `most` cells, nearly even in size with its fellows, that is one unbroken run
// of the array in row-major order.
[[nodiscard]] std::vector<std::size_t> run_chunk(std::span<const std::size_t> shape,
                                                 std::size_t most);

// Chunks are numbered in row-major order.
class ChunkGrid {
 public:
  ChunkGrid(std::vector<std::size_t> shape, std::vector<std::size_t> chunk);

  [[nodiscard]] const std::vector<std::size_t>& shape() const { return shape_; }
  [[nodiscard]] const std::vector<std::size_t>& chunk() const { return chunk_; }
  [[nodiscard]] std::size_t count() const { return cell_count(counts_); }

  [[nodiscard]] std::vector<std::size_t> origin(std::size_t number) const;
  [[nodiscard]] std::vector<std::size_t> extent(std::size_t number) const;  // Without padding.
  [[nodiscard]] std::size_t number_of(std::span<const std::size_t> cell) const;

  // The row-major index, in the whole array, of the chunk's first cell.
  [[nodiscard]] std::size_t first_cell(std::size_t number) const;

 private:
  std::vector<std::size_t> shape_, chunk_, counts_;
};

}  // namespace cutatlas
