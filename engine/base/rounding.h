// Numbers as people would type them.
#pragma once

#include <array>
#include <charconv>

namespace cutatlas {

// The nearest number of `digits` significant decimal digits, from 1 to 17.
[[nodiscard]] inline double round_to_digits(double value, int digits) {
  std::array<char, 32> text{};
  const char* end =
      std::to_chars(text.begin(), text.end(), value, std::chars_format::scientific, digits - 1).ptr;
  std::from_chars(text.data(), end, value);
  return value;
}

}  // namespace cutatlas
