// Finds what repeats in the byte planes of a chunk.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/deflate/byte_plane.h"
#include "kernels/deflate/deflate_tokens.h"

namespace cutatlas {

// Writes every run of `CellRun::kShortest` cells or more, and returns their number. `planes` are
// those of `shuffle`, and `runs` has room for count / CellRun::kShortest + 1.
std::size_t find_runs(const std::uint8_t* planes, std::size_t count, std::size_t cell_size,
                      CellRun* runs);

// The least length of a match that `tokenize` looks for. Shorter ones save little and cost time.
constexpr std::size_t kSoughtMatch = sizeof(std::uint64_t);

// Whether the `kSoughtMatch` bytes at `at` also start earlier, within deflate's window.
[[nodiscard]] bool occurs_earlier(const std::uint8_t* bytes, std::size_t at);

// Greedy LZ77. It takes the runs as they are, and in the gaps tries the bytes one `row` back and
// then those with the same hash. Returns the number of tokens, at most `plane.size`, and adds
// their symbols to `counts`.
std::size_t tokenize(const BytePlane& plane, std::size_t row, DeflateToken* tokens,
                     SymbolCounts& counts);

}  // namespace cutatlas
