#include "engine/tiling/chunk_grid.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace cutatlas {
namespace {

std::size_t parts_to_cover(std::size_t length, std::size_t part) {
  return (length + part - 1) / part;
}

}  // namespace

std::size_t cell_count(std::span<const std::size_t> shape) {
  std::size_t count = 1;
  for (const std::size_t length : shape) {
    if (__builtin_mul_overflow(count, length, &count)) {
      return std::numeric_limits<std::size_t>::max();
    }
  }
  return count;
}

std::vector<std::size_t> unravel(std::size_t flat, std::span<const std::size_t> shape) {
  std::vector<std::size_t> index(shape.size());
  for (std::size_t axis = shape.size(); axis-- > 0;) {
    index[axis] = flat % shape[axis];
    flat /= shape[axis];
  }
  return index;
}

std::vector<std::size_t> run_chunk(std::span<const std::size_t> shape, std::size_t most) {
  std::vector<std::size_t> chunk(shape.size(), 1);
  for (std::size_t axis = shape.size(); axis-- > 0 && most > 0;) {
    chunk[axis] = parts_to_cover(shape[axis], parts_to_cover(shape[axis], most));
    most /= shape[axis];
  }
  return chunk;
}

ChunkGrid::ChunkGrid(std::vector<std::size_t> shape, std::vector<std::size_t> chunk)
    : shape_(std::move(shape)), chunk_(std::move(chunk)) {
  for (std::size_t axis = 0; axis < shape_.size(); ++axis) {
    counts_.push_back(parts_to_cover(shape_[axis], chunk_.at(axis)));
  }
}

std::vector<std::size_t> ChunkGrid::origin(std::size_t number) const {
  std::vector<std::size_t> cell = unravel(number, counts_);
  for (std::size_t axis = 0; axis < cell.size(); ++axis) cell[axis] *= chunk_[axis];
  return cell;
}

std::vector<std::size_t> ChunkGrid::extent(std::size_t number) const {
  std::vector<std::size_t> lengths = origin(number);
  for (std::size_t axis = 0; axis < lengths.size(); ++axis) {
    lengths[axis] = std::min(chunk_[axis], shape_[axis] - lengths[axis]);
  }
  return lengths;
}

std::size_t ChunkGrid::number_of(std::span<const std::size_t> cell) const {
  std::size_t number = 0;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    number = number * counts_[axis] + cell[axis] / chunk_[axis];
  }
  return number;
}

std::size_t ChunkGrid::first_cell(std::size_t number) const {
  const std::vector<std::size_t> cell = origin(number);
  std::size_t flat = 0;
  for (std::size_t axis = 0; axis < cell.size(); ++axis) flat = flat * shape_[axis] + cell[axis];
  return flat;
}

}  // namespace cutatlas
