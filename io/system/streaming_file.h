// Sends a large, growing file to the disk from a thread of its own, past the system's cache.
// Filling that cache would cost a quarter of a run's CPU time, and push out what others keep there.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <span>
#include <thread>
#include <vector>

#include "io/system/file.h"

namespace cutatlas {

// Writes may fall anywhere, but are quick at the end. What the file already holds, and its first
// `plain_bytes`, are written in the plain way and at once; so is all of it, unless the file system
// declares direct I/O. A failure is thrown by a later call. What is not flushed may be lost.
class StreamingFile {
 public:
  static constexpr std::size_t kBlock = std::size_t{2} << 20U;  // No cache page crosses two.

  explicit StreamingFile(const File& file, std::uint64_t plain_bytes = 4 * kBlock);
  StreamingFile(const StreamingFile&) = delete;
  StreamingFile& operator=(const StreamingFile&) = delete;
  ~StreamingFile();

  // For one thread at a time.
  void write_at(std::uint64_t offset, std::span<const std::byte> bytes);
  [[nodiscard]] std::size_t read_at(std::uint64_t offset, std::span<std::byte> bytes);

  // For any thread. Afterwards the file has all that was written before the call.
  void flush();

 private:
  using Lock = std::unique_lock<std::mutex>;
  static constexpr std::size_t kRing = 8 * kBlock;

  // A write to a block that has left the ring.
  struct Patch {
    std::uint64_t offset = 0;
    std::vector<std::byte> bytes;
  };

  void wait(Lock& lock, const auto& is_ready);
  [[nodiscard]] std::span<std::byte> in_ring(std::uint64_t first, std::uint64_t end) const;
  std::span<std::byte> make_room(Lock& lock, std::uint64_t first, std::uint64_t end);
  void work();
  void send_blocks(Lock& lock);

  const File& file_;
  const File direct_;
  const std::uint64_t start_;  // Of the part that is streamed.
  std::unique_ptr<std::byte, decltype(&std::free)> ring_{nullptr, std::free};

  std::mutex mutex_;  // Guards the members below.
  std::condition_variable has_work_, has_moved_;
  std::uint64_t sent_ = start_;     // Blocks are in the file up to here,
  std::uint64_t sending_ = start_;  // on their way up to here,
  std::uint64_t end_ = start_;      // and open to change in the ring up to here.
  std::deque<Patch> patches_;
  bool tail_is_flushed_ = true;  // That of the last, unfinished block.
  bool stopping_ = false;
  std::exception_ptr failure_;

  std::thread thread_;
};

}  // namespace cutatlas
