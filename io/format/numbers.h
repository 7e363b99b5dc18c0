// Numbers as text, whatever the locale.
#pragma once

#include <string>

namespace cutatlas {

// The fewest digits that read back as the same double: "0.35", "100000", "1e-09", "inf", "nan".
void append_shortest(std::string& text, double value);
[[nodiscard]] std::string shortest(double value);

// The double nearest to `value` rounded to `digits` significant decimal digits, 1 to 17.
[[nodiscard]] double round_significant(double value, int digits);

// How many places after the decimal mark show `digits` significant digits of `value`; at least 0.
[[nodiscard]] int decimals_for(double value, int digits);

// With exactly `decimals` places after the mark; never "-0".
void append_fixed(std::string& text, double value, int decimals, char decimal_mark = '.');

// For people: at most `digits` significant digits and no trailing zeros, as in "1660" and "0.0627".
// Only a value below 1e-7 or from 1e15 up has an exponent. NaN is a dash, and infinity its sign.
[[nodiscard]] std::string significant(double value, int digits, char decimal_mark = '.');

}  // namespace cutatlas
