// Numbers and comments within what Fanuc and Haas controls read.
#pragma once

#include <string>
#include <string_view>

namespace cutatlas {

// At most eight digits, a leading zero included, always with a point: "491.", "0.0416667".
// Throws InputError for a value that needs more.
[[nodiscard]] std::string macro_number(double value);

// A line in brackets: upper-case ASCII, with Russian spelt in Latin letters, and cut to fit a
// screen.
[[nodiscard]] std::string macro_comment(std::string_view text);

}  // namespace cutatlas
