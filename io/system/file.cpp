#include "io/system/file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "engine/base/error.h"

namespace cutatlas {

void throw_file_error(std::string_view action, const std::filesystem::path& path, int error) {
  const std::string cause =
      error == ENOSPC ? "the disk is full" : std::generic_category().message(error);
  throw WorkError(fmt::format("cannot {} '{}': {}", action, path.string(), cause));
}

File::File(const std::filesystem::path& path, int flags, const std::filesystem::path& shown_as)
    : name_(shown_as.empty() ? path : shown_as) {
  constexpr mode_t kReadAndWrite = 0666;  // The umask narrows it.
  descriptor_ = ::open(path.c_str(), flags | O_CLOEXEC, kReadAndWrite);
  if (descriptor_ < 0) throw_file_error((flags & O_CREAT) != 0 ? "create" : "open", name_, errno);
}

File File::duplicate(int descriptor, const std::filesystem::path& shown_as) {
  File file;
  file.name_ = shown_as;
  file.descriptor_ = ::fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
  if (file.descriptor_ < 0) throw_file_error("open", shown_as, errno);
  return file;
}

File::File(File&& other) noexcept { *this = std::move(other); }

File& File::operator=(File&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  name_.swap(other.name_);
  return *this;
}

File::~File() {
  if (is_open()) ::close(descriptor_);
}

std::uint64_t File::size() const {
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0) throw_file_error("read", name_, errno);
  return status.st_size;
}

File File::reopen_direct([[maybe_unused]] std::size_t block) const {
  File direct;
#ifdef STATX_DIOALIGN
  struct statx status {};
  if (::statx(descriptor_, "", AT_EMPTY_PATH, STATX_DIOALIGN, &status) == 0 &&
      status.stx_dio_offset_align != 0 && block % status.stx_dio_offset_align == 0) {
    const std::string link = fmt::format("/proc/self/fd/{}", descriptor_);
    direct.descriptor_ = ::open(link.c_str(), O_WRONLY | O_DIRECT | O_CLOEXEC);
    direct.name_ = name_;
  }
#endif
  return direct;
}

std::size_t File::read_at(std::uint64_t offset, std::span<std::byte> bytes) const {
  std::size_t done = 0;
  while (done < bytes.size()) {
    const ssize_t count = ::pread(descriptor_, &bytes[done], bytes.size() - done, offset + done);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) throw_file_error("read", name_, errno);
    if (count > 0) done += count;
  }
  return done;
}

void File::write_at(std::uint64_t offset, std::span<const std::byte> bytes) const {
  std::size_t done = 0;
  while (done < bytes.size()) {
    const ssize_t count = ::pwrite(descriptor_, &bytes[done], bytes.size() - done, offset + done);
    if (count < 0 && errno != EINTR) throw_file_error("write", name_, errno);
    if (count > 0) done += count;
  }
}

void File::append(std::span<const std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) throw_file_error("write", name_, errno);
    if (count > 0) bytes = bytes.subspan(count);
  }
}

void File::resize(std::uint64_t size) const {
  if (::ftruncate(descriptor_, size) != 0) throw_file_error("write", name_, errno);
}

void File::sync() const {
  if (::fdatasync(descriptor_) != 0) throw_file_error("write", name_, errno);
}

void sync_folder(const std::filesystem::path& folder) noexcept {
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  ::fsync(descriptor);
  ::close(descriptor);
}

}  // namespace cutatlas
