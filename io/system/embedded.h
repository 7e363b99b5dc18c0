// Files that the build puts inside the program; io/CMakeLists.txt lists them.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace cutatlas {

struct EmbeddedFile {
  std::string_view path;  // In the source tree, such as "inputs/drilling-handbook.toml".
  std::string_view bytes;
};

[[nodiscard]] std::span<const EmbeddedFile> embedded_files();  // Sorted by path.

[[nodiscard]] inline std::optional<std::string_view> embedded_file(std::string_view path) {
  for (const EmbeddedFile& file : embedded_files()) {
    if (file.path == path) return file.bytes;
  }
  return std::nullopt;
}

}  // namespace cutatlas
