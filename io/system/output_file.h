// The one way in which an output is written: under another name beside its place, then synced and
// renamed. It appears whole or not at all, and whatever fails leaves the old one as it was.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "io/system/file.h"
#include "io/system/output_target.h"
#include "io/system/temporary.h"

namespace cutatlas {

// Use `write`, or let a library write at `temporary_path` and close it; then `commit`. Failures of
// the disk throw WorkError. A stream gets what is written as it comes. If that stream is standard
// output, all that the process prints afterwards goes to standard error.
class OutputFile {
 public:
  explicit OutputFile(OutputTarget target);

  void write(std::string_view bytes);  // Appends; buffered.
  [[nodiscard]] const std::filesystem::path& temporary_path() const { return temporary_.path(); }
  void commit();

 private:
  void flush(std::string_view bytes);

  OutputTarget target_;
  bool is_stream_;
  Temporary temporary_;
  File file_;
  std::string buffer_;
};

// A whole file in one call.
void write_output(const OutputTarget& target, std::string_view bytes);

// Files in a folder and its subfolders, named by relative paths. Nothing changes before `commit`.
// With `force` the folder may hold other files, and they stay.
class OutputFolder {
 public:
  explicit OutputFolder(OutputTarget target);

  [[nodiscard]] const std::filesystem::path& place() const { return place_; }

  // Files appear in this order. Replace and remove only what you know that cutatlas wrote.
  void write(const std::filesystem::path& name, std::string_view bytes, bool replace = false);
  void remove(const std::filesystem::path& name);
  void commit();

 private:
  OutputTarget target_;
  std::filesystem::path place_;
  Temporary temporary_;
  std::vector<OutputTarget> written_;
  std::vector<std::filesystem::path> removed_;
};

}  // namespace cutatlas
