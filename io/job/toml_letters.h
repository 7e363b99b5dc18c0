// toml++ 3.3 has undefined behaviour when it asks whether certain characters are white space,
// Western and Russian letters among them. So it is shown private-use characters in their place,
// one for one, which keeps its lines and columns true.
#pragma once

#include <string>
#include <string_view>

namespace cutatlas {

// Both take and give UTF-8.
[[nodiscard]] std::string hide_letters(std::string_view text);
[[nodiscard]] std::string restore_letters(std::string_view text);

}  // namespace cutatlas
