// Reading an array by its row-major index.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "io/atlas/atlas_reader.h"

namespace cutatlas {

// The largest box that starts at the flat index `first` and covers a run of at most `most` cells.
[[nodiscard]] inline Hyperslab run_slab(const std::vector<std::size_t>& shape, std::size_t first,
                                        std::size_t most) {
  Hyperslab box{shape, std::vector<std::size_t>(shape.size(), 1)};
  bool whole = true;  // The box spans all the inner dimensions so far.
  for (std::size_t axis = shape.size(); axis-- > 0;) {
    box.start[axis] = first % shape[axis];
    first /= shape[axis];
    if (!whole) continue;
    box.count[axis] = std::min(shape[axis] - box.start[axis], most);
    most /= box.count[axis];
    whole = box.count[axis] == shape[axis];
  }
  return box;
}

}  // namespace cutatlas
