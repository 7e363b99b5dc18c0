// An open file, whose failures are errors in plain words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string_view>

namespace cutatlas {

// Throws WorkError: "cannot <action> 'path': <what errno means>".
[[noreturn]] void throw_file_error(std::string_view action, const std::filesystem::path& path,
                                   int error);

// Every failure throws WorkError. Threads may read, write and sync it at once.
class File {
 public:
  File() = default;
  // `flags` are those of open(2). Messages speak of `shown_as`, if it is given.
  File(const std::filesystem::path& path, int flags, const std::filesystem::path& shown_as = {});
  [[nodiscard]] static File duplicate(int descriptor, const std::filesystem::path& shown_as);
  File(File&& other) noexcept;
  File& operator=(File&& other) noexcept;
  ~File();

  [[nodiscard]] bool is_open() const { return descriptor_ >= 0; }
  [[nodiscard]] int descriptor() const { return descriptor_; }
  [[nodiscard]] std::uint64_t size() const;

  // The same file, for writes of whole aligned blocks that bypass the system's cache. It is not
  // open unless the file system declares that it takes them.
  [[nodiscard]] File reopen_direct(std::size_t block) const;

  // Returns how many bytes it read: fewer than asked only at the end of the file.
  [[nodiscard]] std::size_t read_at(std::uint64_t offset, std::span<std::byte> bytes) const;
  void write_at(std::uint64_t offset, std::span<const std::byte> bytes) const;
  void append(std::span<const std::byte> bytes) const;  // After the last; also to a pipe.
  void resize(std::uint64_t size) const;
  void sync() const;

 private:
  int descriptor_ = -1;
  std::filesystem::path name_;
};

// Makes the names in a folder durable, where the file system can.
void sync_folder(const std::filesystem::path& folder) noexcept;

}  // namespace cutatlas
