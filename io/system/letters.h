// Small operations on UTF-8 text that do not depend on the locale.
#pragma once

#include <string>
#include <string_view>

namespace cutatlas {

// Without the spaces, tabs, line ends and no-break spaces at either end.
[[nodiscard]] std::string_view trim_spaces(std::string_view text);

// Lowers ASCII and Russian letters, and leaves all else.
[[nodiscard]] std::string lower_case(std::string_view text);

[[nodiscard]] std::string replace_all(std::string text, std::string_view from, std::string_view to);

}  // namespace cutatlas
