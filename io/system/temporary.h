// Hidden files and folders in which outputs grow, and the means to leave none behind.
#pragma once

#include <filesystem>
#include <mutex>

namespace cutatlas {

// A fresh name in `folder`. Whatever has that name goes when this does.
class Temporary {
 public:
  explicit Temporary(const std::filesystem::path& folder);
  Temporary(const Temporary&) = delete;
  Temporary& operator=(const Temporary&) = delete;
  ~Temporary();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

// `abandon_temporaries` waits for it. Hold it to create a temporary, or to publish several files.
[[nodiscard]] std::unique_lock<std::recursive_mutex> hold_temporaries();

// For a process that is about to be ended: removes them all, and blocks whoever would make more.
void abandon_temporaries();

}  // namespace cutatlas
