// Numbers and text made small enough for a page. assets/unpack.js is the other half.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cutatlas {

// Each integer, folded to be unsigned, in groups of five bits from the lowest. A group is the
// character '?' plus its value, plus 32 if another follows. Zeros at the end are left out.
[[nodiscard]] std::string pack_integers(std::span<const std::int64_t> integers);

// A smooth surface. A cell is a whole number of quanta, within 1.5 quanta of the true value.
struct PackedField {
  bool logarithmic = false;  // The quanta are those of the value's logarithm.
  double quantum = 0;

  // Second differences along both axes: the first column, then the rest of each row. A sum of a
  // function of the row and one of the column, as most fields are, leaves only its two edges.
  std::string differences;
  std::string gaps;  // The lengths of the runs of finite and other cells in turn; empty if all are.
};

// Row-major values. The first keeps four significant digits where all values are above 0, and
// otherwise five of the largest.
[[nodiscard]] PackedField pack_field(std::vector<double> values, std::size_t columns);
[[nodiscard]] PackedField pack_field(const std::vector<double>& values, std::size_t columns,
                                     double quantum);

// Deflated with the zlib wrapper, in base 64.
[[nodiscard]] std::string pack_text(std::string_view text);

}  // namespace cutatlas
