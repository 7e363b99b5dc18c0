// The one way in which an output is written: under another name beside its place, then synced and
// renamed. It appears whole or not at all, and whatever fails leaves the old one as it was.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "io/system/file.h"

namespace cutatlas {

struct OutputTarget {
  std::filesystem::path path;
  bool force = false;                         // May replace what is there.
  std::vector<std::filesystem::path> inputs;  // Never replaced, even by force.
};

// Throws InputError if a file cannot go there: the name is taken, or its folder is missing. Returns
// the absolute path, with links followed. `OutputFile` calls it; call it sooner to refuse at once.
std::filesystem::path check_output(const OutputTarget& target);

// Renames a synced file to the target. Without `force` it loses, and throws InputError, if another
// process took the name in the meantime.
void publish(const std::filesystem::path& finished, const OutputTarget& target);

// Use `write`, or let a library write at `temporary_path` and close it; then `commit`. Without a
// commit, the destructor removes the temporary file. Failures of the disk throw WorkError.
class OutputFile {
 public:
  explicit OutputFile(OutputTarget target);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);  // Appends; buffered.
  [[nodiscard]] const std::filesystem::path& temporary_path() const { return temporary_; }
  void commit();

 private:
  void flush(std::string_view bytes);

  OutputTarget target_;
  std::filesystem::path temporary_;  // Exists, empty, from the start.
  File file_;
  std::string buffer_;
  std::uint64_t written_ = 0;
};

// A whole file in one call.
void write_output(const OutputTarget& target, std::string_view bytes);

// A flat folder of files. `force` replaces an old folder whole, but only one that looks like an
// earlier output: nothing in it but files with the endings that the new ones have.
class OutputFolder {
 public:
  explicit OutputFolder(OutputTarget target);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder();

  void write(const std::string& name, std::string_view bytes);  // `name` has no slash.
  void commit();

 private:
  void check_replaceable() const;

  OutputTarget target_;
  std::filesystem::path place_, temporary_;
};

}  // namespace cutatlas
