// A range on the command line.
#pragma once

#include <string>
#include <utility>

namespace cutatlas {

// The two ends of "LOW..HIGH"; a single value is both.
[[nodiscard]] inline std::pair<std::string, std::string> range_ends(const std::string& typed) {
  const std::size_t dots = typed.find("..");
  if (dots == std::string::npos) return {typed, typed};
  return {typed.substr(0, dots), typed.substr(dots + 2)};
}

}  // namespace cutatlas
