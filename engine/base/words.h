// Small helpers for messages.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cutatlas {

// Insertions, deletions, replacements and swaps of neighbours; a change of case is free.
[[nodiscard]] std::size_t edit_distance(std::string_view a, std::string_view b);

// "did you mean 'torque'?" for the known word nearest to `typed`, or "" when none is near.
[[nodiscard]] std::string did_you_mean(std::string_view typed,
                                       const std::vector<std::string>& known);

[[nodiscard]] std::string join(const std::vector<std::string>& words, std::string_view separator);

// "a", "a and b", "a, b and c".
[[nodiscard]] std::string list_in_words(const std::vector<std::string>& words,
                                        std::string_view conjunction = "and");

}  // namespace cutatlas
