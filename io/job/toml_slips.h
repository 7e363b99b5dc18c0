// What a TOML parser misses, or explains badly, in text that people type.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "engine/base/error.h"

namespace cutatlas {

// The text with each byte of its comments made a space, and each byte inside its strings a '_'.
[[nodiscard]] std::string toml_skeleton(std::string_view text);

// Brackets or dotted keys deep enough to exhaust the stack of a recursive parser.
[[nodiscard]] std::optional<Diagnostic> find_deep_nesting(
    const std::shared_ptr<const Source>& source, std::string_view skeleton);

// The usual slip on the line where a parser stopped: curly quotes, a decimal comma, a bare word.
[[nodiscard]] std::optional<Diagnostic> explain_slip(const Place& stop, std::string_view skeleton);

}  // namespace cutatlas
