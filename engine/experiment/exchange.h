// Exact D-optimal designs from a list of candidates.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/fit/matrix.h"

namespace cutatlas {

// The `count` rows of `candidates`, repeats allowed, that give the largest determinant of X'X when
// they join the rows `fixed`. Entries should be of the order of 1. Each row in turn is exchanged
// for the best other until none gains, from several seeded starts; that is a local optimum.
[[nodiscard]] std::vector<std::size_t> choose_d_optimal(const Matrix& candidates,
                                                        const Matrix& fixed, std::size_t count,
                                                        std::uint64_t seed);

}  // namespace cutatlas
