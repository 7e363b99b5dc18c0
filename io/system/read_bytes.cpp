#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "engine/base/error.h"
#include "io/system/decode.h"
#include "io/system/input_log.h"

namespace cutatlas {
namespace {

[[noreturn]] void refuse_to_read(std::string_view subject, int error) {
  throw InputError(
      fmt::format("cannot read {}: {}", subject, std::generic_category().message(error)));
}

std::string read_descriptor(int descriptor, std::size_t max_bytes, const std::string& subject) {
  struct stat status {};
  if (fstat(descriptor, &status) != 0) refuse_to_read(subject, errno);
  if (S_ISDIR(status.st_mode)) throw InputError(subject + " is a folder, not a file");

  const auto check_size = [&](std::size_t size) {
    if (size <= max_bytes) return;
    constexpr std::size_t kMebibyte = 1U << 20U;
    throw InputError(fmt::format("{} is too large: the bound is {}", subject,
                                 max_bytes % kMebibyte == 0
                                     ? fmt::format("{} MiB", max_bytes / kMebibyte)
                                     : fmt::format("{} bytes", max_bytes)));
  };
  const std::size_t expected = S_ISREG(status.st_mode) ? status.st_size : 0;
  check_size(expected);

  constexpr std::size_t kBlock = 1U << 16U;
  std::string bytes;
  bytes.reserve(expected);
  for (std::string block(kBlock, '\0');;) {
    const ssize_t count = read(descriptor, block.data(), block.size());
    if (count == 0) return bytes;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) refuse_to_read(subject, errno);
    check_size(bytes.size() + count);
    bytes.append(block, 0, count);
  }
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path, std::size_t max_bytes,
                       std::string_view what) {
  const std::string subject = fmt::format("the {} '{}'", what, path.string());
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rbe"), close);
  if (!file) refuse_to_read(subject, errno);
  InputLog::note(path);
  return read_descriptor(fileno(file.get()), max_bytes, subject);
}

std::string read_standard_input(std::size_t max_bytes, std::string_view what) {
  InputLog::note("/dev/stdin");
  return read_descriptor(STDIN_FILENO, max_bytes, fmt::format("the {} on standard input", what));
}

}  // namespace cutatlas
