// The files that a command has read, however it came by their names, so that it replaces none.
#pragma once

#include <filesystem>
#include <vector>

namespace cutatlas {

// Reads are noted, from all threads, as long as any of these lives.
class InputLog {
 public:
  InputLog();
  InputLog(const InputLog&) = delete;
  InputLog& operator=(const InputLog&) = delete;
  ~InputLog();

  static void note(const std::filesystem::path& path);  // `read_bytes` calls it.
  [[nodiscard]] static std::vector<std::filesystem::path> paths();
};

}  // namespace cutatlas
