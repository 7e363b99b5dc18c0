// Prose for a terminal or a comment.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace cutatlas {

[[nodiscard]] std::size_t letter_count(std::string_view utf8);

// Control characters become spaces, so that a user's text cannot end a line or a comment.
[[nodiscard]] std::string one_line(std::string text);

// With a capital and a full stop.
[[nodiscard]] std::string sentence(std::string text);

// In lines of up to 100 letters, each with `prefix` before it and a newline after it.
[[nodiscard]] std::string wrapped(const std::string& text, std::string_view prefix);

}  // namespace cutatlas
