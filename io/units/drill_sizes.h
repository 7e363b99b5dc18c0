// Drills by the names under which they are sold.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/units/units.h"

namespace cutatlas {

struct DrillSize {
  std::string name;     // "#7", "F", "3/8 in", "M8 tap"; empty for a plain metric size.
  double diameter = 0;  // mm
};

// A number size ("#7", "No. 7"), a letter size ("F") or a tap drill ("M8 tap", "1/4-20 tap").
[[nodiscard]] std::optional<DrillSize> find_drill_size(std::string_view text);

// The bytes of "Ø", "Ф" or "D=" before a size; 0 if there is no such sign.
[[nodiscard]] std::size_t diameter_sign_length(std::string_view text);

// A drill size, or else a length as in `read_quantity`, with any sign and tolerance: "Ø10H7".
[[nodiscard]] Reading read_diameter(std::string_view text, bool decimal_comma = false);

// The same for an option of the command line. Throws InputError, naming `what`: "--diameter".
[[nodiscard]] double parse_diameter(std::string_view text, std::string_view what);

// "metric", "tap", "fractional", "number" and "letter".
[[nodiscard]] std::vector<std::string> drill_series_names();

// Ascending; empty for an unknown series.
[[nodiscard]] std::vector<DrillSize> drill_series(std::string_view name);

}  // namespace cutatlas
