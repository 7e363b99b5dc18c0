#include "io/atlas/checkpointer.h"

#include <utility>

namespace cutatlas {
namespace {

// Syncing this often leaves little for the last sync, which nothing overlaps.
constexpr std::uint64_t kSyncBytes = std::uint64_t{8} << 20U;

}  // namespace

Checkpointer::Checkpointer(const WorkFiles& files, AtlasWriter& writer, const JournalHeader& header,
                           std::chrono::milliseconds interval)
    : files_(files), writer_(writer), interval_(interval) {
  append_header(pending_, header);
  thread_ = std::thread([this] { work(); });
}

void Checkpointer::add(const TileRecord& record) {
  const std::scoped_lock lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
  append_record(pending_, record);
  unsynced_bytes_ += record.size();
  if (!std::exchange(has_news_, true) || unsynced_bytes_ >= kSyncBytes) wake_.notify_one();
}

void Checkpointer::work() {
  Clock::time_point due = Clock::now() + interval_;
  std::unique_lock lock(mutex_);
  while (true) {
    wake_.wait(lock, [&] { return stopping_ || has_news_; });
    wake_.wait_until(lock, due, [&] { return stopping_ || unsynced_bytes_ >= kSyncBytes; });
    if (stopping_) return;
    JournalWords words;
    if (Clock::now() >= due) {
      words.swap(pending_);
      has_news_ = false;
      due = Clock::now() + interval_;
    }
    unsynced_bytes_ = 0;
    lock.unlock();
    try {
      save(words);
    } catch (...) {
      // After a failed sync the system may drop the data and report success the next time. So
      // nothing more is ever journalled.
      lock.lock();
      failure_ = std::current_exception();
      return;
    }
    lock.lock();
  }
}

void Checkpointer::save(const JournalWords& words) {
  if (!words.empty()) writer_.flush();
  files_.partial().sync();
  if (words.empty()) return;
  const std::span<const std::byte> bytes = std::as_bytes(std::span(words));
  files_.checkpoint().write_at(saved_bytes_, bytes);
  files_.checkpoint().sync();
  if (saved_bytes_ == 0) sync_folder(files_.folder());
  saved_bytes_ += bytes.size();
}

void Checkpointer::join() {
  if (!thread_.joinable()) return;
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
  }
  wake_.notify_one();
  thread_.join();
}

void Checkpointer::stop() {
  join();
  if (failure_) std::rethrow_exception(failure_);
}

std::uint64_t Checkpointer::stop_and_save() {
  stop();
  save(std::exchange(pending_, {}));
  return saved_bytes_;
}

}  // namespace cutatlas
