// What a cell such as "HSS twist drill" says about a tool.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cutatlas {

struct ToolWords {
  std::vector<std::string> kinds;  // As in `Tool::kind`, and others such as "end-mill".
  std::string material;            // As in `Tool::material`, or another such as "ceramic".
  bool has_other_words = false;
};

[[nodiscard]] ToolWords tool_words(std::string_view cell);

// "HSS" or "solid carbide", and nothing more.
[[nodiscard]] bool is_tool_material(std::string_view cell);

}  // namespace cutatlas
