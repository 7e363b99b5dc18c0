// Counts and durations as messages give them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace cutatlas {

[[nodiscard]] std::string with_commas(std::size_t count);  // "1,275"

// "1 point", "1,275 points". The plural adds an s unless it is given.
[[nodiscard]] std::string counted(std::size_t count, std::string_view one,
                                  std::string_view many = {});

// "3 of 1,275 points".
[[nodiscard]] std::string part_in_words(std::size_t part, std::size_t whole,
                                        std::string_view thing);

[[nodiscard]] std::string duration_in_words(double seconds);  // "0.4 s", "3 min 20 s", "7 h 5 min"

// A tool life in any unit, to `digits` digits; `minutes` is the same life. No law can tell one of
// more than 10,000 minutes, which is "over 10,000", or over the length that is fed in that time.
[[nodiscard]] std::string life_in_words(double life, double minutes, int digits);

}  // namespace cutatlas
