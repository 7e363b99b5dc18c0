// To free a large file can take half as long as to write it, and the rename that replaces it waits
// for that. While the file is held here the rename does not: a child process lets go of it last.
#pragma once

#include <filesystem>

namespace cutatlas {

class ReplacedFile {
 public:
  explicit ReplacedFile(const std::filesystem::path& path);  // Holds it if it is there, and large.
  ReplacedFile(const ReplacedFile&) = delete;
  ReplacedFile& operator=(const ReplacedFile&) = delete;
  ~ReplacedFile();

 private:
  int descriptor_ = -1;
};

}  // namespace cutatlas
