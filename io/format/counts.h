// Counts as messages give them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace cutatlas {

[[nodiscard]] std::string with_commas(std::size_t count);  // "1,275"

// "1 point", "1,275 points". The plural adds an s unless it is given.
[[nodiscard]] std::string counted(std::size_t count, std::string_view one,
                                  std::string_view many = {});

}  // namespace cutatlas
