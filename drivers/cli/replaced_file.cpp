#include "drivers/cli/replaced_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>

namespace cutatlas {

ReplacedFile::ReplacedFile(const std::filesystem::path& path) {
  constexpr off_t kLarge = off_t{64} << 20U;
  struct stat status {};
  if (::stat(path.c_str(), &status) == 0 && status.st_size >= kLarge) {
    descriptor_ = ::open(path.c_str(), O_PATH | O_CLOEXEC);
  }
}

ReplacedFile::~ReplacedFile() {
  if (descriptor_ < 0) return;
  struct stat status {};
  std::array<int, 2> ends{};
  const bool is_last = ::fstat(descriptor_, &status) == 0 && status.st_nlink == 0;
  if (!is_last || ::pipe2(ends.data(), O_CLOEXEC) != 0) {
    ::close(descriptor_);
    return;
  }
  if (::fork() == 0) {
    // It keeps no output open that a caller may wait on, and ends when the parent has let go.
    ::dup2(ends[0], 0);
    ::dup2(descriptor_, 1);
    ::closefrom(2);
    char nothing = 0;
    ::_exit(::read(0, &nothing, 1) == 0 ? 0 : 1);
  }
  for (const int open : {descriptor_, ends[0], ends[1]}) ::close(open);
}

}  // namespace cutatlas
