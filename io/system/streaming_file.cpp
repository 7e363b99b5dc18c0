#include "io/system/streaming_file.h"

#include <sys/mman.h>

#include <algorithm>
#include <limits>
#include <new>

#include "engine/base/error.h"

namespace cutatlas {
namespace {

constexpr std::size_t kMostPatches = 256;

std::uint64_t block_start(std::uint64_t offset) { return offset - offset % StreamingFile::kBlock; }

}  // namespace

StreamingFile::StreamingFile(const File& file, std::uint64_t plain_bytes)
    : file_(file),
      direct_(file.reopen_direct(kBlock)),
      start_(direct_.is_open() ? block_start(std::max(file.size(), plain_bytes) + kBlock - 1)
                               : std::numeric_limits<std::uint64_t>::max()) {}

StreamingFile::~StreamingFile() {
  if (!thread_.joinable()) return;
  {
    const Lock lock(mutex_);
    stopping_ = true;
  }
  has_work_.notify_one();
  thread_.join();
}

void StreamingFile::wait(Lock& lock, const auto& is_ready) {
  has_moved_.wait(lock, [&] { return failure_ || is_ready(); });
  if (failure_) std::rethrow_exception(failure_);
}

// As much of [first, end) as lies in one piece.
std::span<std::byte> StreamingFile::in_ring(std::uint64_t first, std::uint64_t end) const {
  return {ring_.get() + first % kRing, std::min(end - first, kRing - first % kRing)};
}

// The place of [first, end), as far as its first block goes. It counts as written from now on.
std::span<std::byte> StreamingFile::make_room(Lock& lock, std::uint64_t first, std::uint64_t end) {
  if (!ring_) {
    ring_.reset(static_cast<std::byte*>(std::aligned_alloc(kBlock, kRing)));
    if (!ring_) throw std::bad_alloc();
    ::madvise(ring_.get(), kRing, MADV_HUGEPAGE);  // Only a hint: it makes for larger requests.
    thread_ = std::thread([this] { work(); });
  }
  end = std::min(end, block_start(first) + kBlock);
  wait(lock, [&] { return end <= sent_ + kRing; });
  end_ = std::max(end_, end);
  tail_is_flushed_ = false;
  if (end_ - sending_ >= kBlock) has_work_.notify_one();
  return in_ring(first, end);
}

void StreamingFile::write_at(std::uint64_t offset, std::span<const std::byte> bytes) {
  const auto take_until = [&](std::uint64_t end) {
    const auto part = bytes.first(std::min<std::uint64_t>(bytes.size(), end - offset));
    bytes = bytes.subspan(part.size());
    offset += part.size();
    return part;
  };
  if (const std::uint64_t first = offset; first < start_) file_.write_at(first, take_until(start_));
  if (bytes.empty()) return;

  Lock lock(mutex_);
  wait(lock, [&] { return patches_.size() < kMostPatches; });
  while (end_ < offset) std::ranges::fill(make_room(lock, end_, offset), std::byte{0});
  while (!bytes.empty()) {
    if (const std::uint64_t first = offset; first < sending_) {
      const auto part = take_until(sending_);
      patches_.push_back({first, {part.begin(), part.end()}});
      has_work_.notify_one();
    } else {
      const std::span<std::byte> room = make_room(lock, offset, offset + bytes.size());
      std::copy_n(take_until(offset + room.size()).data(), room.size(), room.data());
    }
  }
}

// With nothing on its way, so that the system cannot read ahead into a block as it changes.
std::size_t StreamingFile::read_at(std::uint64_t offset, std::span<std::byte> bytes) {
  flush();
  return file_.read_at(offset, bytes);
}

void StreamingFile::flush() {
  Lock lock(mutex_);
  const std::uint64_t end = end_;
  wait(lock, [&] {
    return patches_.empty() && (sent_ >= end || (sent_ == sending_ && end - sent_ < kBlock));
  });
  if (sent_ >= end || tail_is_flushed_) return;
  file_.write_at(sent_, in_ring(sent_, end));  // It stays in the ring as well.
  tail_is_flushed_ = end == end_;
}

void StreamingFile::work() {
  Lock lock(mutex_);
  try {
    while (true) {
      has_work_.wait(lock,
                     [&] { return stopping_ || !patches_.empty() || end_ - sent_ >= kBlock; });
      if (stopping_) return;
      if (patches_.empty()) {
        send_blocks(lock);
      } else {
        const Patch& patch = patches_.front();  // A deque does not move it.
        lock.unlock();
        file_.write_at(patch.offset, patch.bytes);
        lock.lock();
        patches_.pop_front();
      }
      has_moved_.notify_all();
    }
  } catch (...) {
    if (!lock) lock.lock();
    failure_ = std::current_exception();
    has_moved_.notify_all();
  }
}

void StreamingFile::send_blocks(Lock& lock) {
  const auto blocks = in_ring(sent_, std::min(block_start(end_), sent_ + kRing / 2));
  const std::uint64_t first = sent_;
  sending_ = first + blocks.size();
  lock.unlock();
  try {
    direct_.write_at(first, blocks);
  } catch (const WorkError&) {
    file_.write_at(first, blocks);  // At a size limit, only this fails with the true cause.
  }
  lock.lock();
  sent_ = sending_;
}

}  // namespace cutatlas
