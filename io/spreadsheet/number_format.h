// What a workbook's number format makes of a number: a date, a time, a per cent, a fraction, or a
// figure with a sign or a unit.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace cutatlas {

class NumberFormat {
 public:
  NumberFormat() = default;
  explicit NumberFormat(std::string_view code);  // "0.0%", "[h]:mm", "# ?/?\""
  [[nodiscard]] static NumberFormat built_in(unsigned id);

  // As the cell shows it, but with every digit, a decimal point, and one form of date and of time:
  // "2024-03-01", "1:04:00", "80%", "1 1/4\"".
  [[nodiscard]] std::string text(double value, bool dates_from_1904) const;

 private:
  enum class Kind : std::uint8_t { plain, date, time, per_cent, fraction };

  Kind kind_ = Kind::plain;
  std::string sign_, unit_;  // Before and after the figure.
};

}  // namespace cutatlas
