// Keeps a user's text as text inside markup.
#pragma once

#include <string>
#include <string_view>

namespace cutatlas {

// For HTML, SVG and XML, in content or in a quoted attribute. `text` is UTF-8. A character that XML
// forbids, such as a control code, becomes U+FFFD.
void append_markup(std::string& markup, std::string_view text);
[[nodiscard]] std::string escape_markup(std::string_view text);

// The same JSON value, written so that no text in it can end or unsettle a <script> element.
[[nodiscard]] std::string escape_script_json(std::string_view json);

}  // namespace cutatlas
