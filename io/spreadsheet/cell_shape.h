// What a cell looks like, whatever its column is for.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cutatlas {

// A number, with or without a unit, or a size such as 3/8", #7 or M8 tap; but not a lone letter.
[[nodiscard]] bool is_figure(std::string_view cell);

[[nodiscard]] bool is_lone_letter(std::string_view cell);  // As a letter drill is written.

[[nodiscard]] std::string without_currency_sign(std::string_view cell);  // "12.5" for "$12.5".

// "2026-05-08", "8-Mar", "08.май", "8/3/2026": what a spreadsheet makes of 8.5 or 3/8.
[[nodiscard]] bool looks_like_date(std::string_view cell);

// The minutes of "1:04:30", or "01:04:30 AM". Of two parts, the first counts `first_part` minutes,
// and with 0 for that there is no reading.
[[nodiscard]] std::optional<double> read_clock(std::string_view cell, double first_part);

}  // namespace cutatlas
