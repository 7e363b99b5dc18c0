// How people note that a test was stopped before the tool wore out.
#pragma once

#include <optional>
#include <string_view>

namespace cutatlas {

// "45" for ">45", "≥ 45" or "45+".
[[nodiscard]] std::optional<std::string_view> lower_bound_in(std::string_view cell);

[[nodiscard]] std::optional<bool> yes_or_no(std::string_view cell);

// True for "stopped" or "not worn", false for "worn out" or "broke", in English or Russian.
[[nodiscard]] std::optional<bool> ending_is_stop(std::string_view cell);

// For free text, which is too loose to decide by.
[[nodiscard]] bool hints_at_stop(std::string_view note);

// Whether a column may say how each test ended.
[[nodiscard]] bool hints_at_ending(std::string_view header);

}  // namespace cutatlas
