// The parts of a column's header.
#pragma once

#include <string>
#include <string_view>

namespace cutatlas {

struct HeaderText {
  std::string name;  // As typed.
  std::string unit;  // Empty if there is none. It need not be a known unit.
};

// At a final bracket, or else at the last comma: "Speed (sfm)", "S, мм/об".
[[nodiscard]] HeaderText split_header(std::string_view header);

// For comparing names: lower case, and one space for each run of spaces and punctuation.
[[nodiscard]] std::string fold_name(std::string_view name);

// A folded word that does not change what a header means, as in "Current feed".
[[nodiscard]] bool is_qualifier(std::string_view word);

}  // namespace cutatlas
