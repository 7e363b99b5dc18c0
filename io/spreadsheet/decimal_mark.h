// Whether the point or comma in a typed number is its decimal mark, or groups its thousands.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cutatlas {

// What the numbers that can be read in only one way say about the rest.
struct DecimalEvidence {
  bool decimal_point = false, decimal_comma = false;    // "0.25", "12,5"
  bool grouping_point = false, grouping_comma = false;  // "1.234,5", "1,234,567"

  void add(std::string_view cell);
  void add(const DecimalEvidence& other);
  bool operator==(const DecimalEvidence&) const = default;
};

// How to read a number such as "1,234" or "1.234", which can be read in two ways.
struct DecimalRule {
  char decimal = 0;     // The mark that is known to be decimal, if one is.
  char grouping = 0;    // The mark that is known to group thousands, if one is.
  bool stated = false;  // The user chose `decimal`, so the other mark is never decimal.
};

// A column's own numbers count before the table's. `stated` is '.', ',' or 0.
[[nodiscard]] DecimalRule decimal_rule(const DecimalEvidence& column, const DecimalEvidence& table,
                                       char delimiter, char stated);

struct Respelling {
  std::string text;     // The cell as it was, if it starts with no number or has a problem.
  std::string problem;  // Says how to mend it, too.
};

// "1 234,5 rpm" gives "1234.5 rpm".
[[nodiscard]] Respelling respell_number(std::string_view cell, const DecimalRule& rule);

// The short way for the commonest cell: digits with at most one mark, which is surely decimal.
[[nodiscard]] std::optional<double> read_bare_number(std::string_view cell,
                                                     const DecimalRule& rule);

// A number in any spelling, with nothing after it.
[[nodiscard]] bool looks_like_number(std::string_view cell);

}  // namespace cutatlas
