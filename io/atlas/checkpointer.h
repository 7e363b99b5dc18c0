// Syncs the atlas while it is being computed, and journals the tiles that are safely on the disk.
#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <thread>

#include "io/atlas/atlas_writer.h"
#include "io/atlas/journal.h"
#include "io/atlas/work_files.h"

namespace cutatlas {

// It works on a thread of its own, which mostly waits for the disk. A run that ends within one
// interval writes no journal. A resumed run writes its journal over the old one, word for word.
class Checkpointer {
 public:
  Checkpointer(const WorkFiles& files, AtlasWriter& writer, const JournalHeader& header,
               std::chrono::milliseconds interval);
  Checkpointer(const Checkpointer&) = delete;
  Checkpointer& operator=(const Checkpointer&) = delete;
  ~Checkpointer() { join(); }

  // For each tile once it is written. These three throw what the thread has met, if anything.
  void add(const TileRecord& record);
  void stop();
  std::uint64_t stop_and_save();  // Returns the size of the journal.

 private:
  using Clock = std::chrono::steady_clock;

  void work();
  void join();
  void save(const JournalWords& words);

  const WorkFiles& files_;
  AtlasWriter& writer_;
  const std::chrono::milliseconds interval_;
  std::uint64_t saved_bytes_ = 0;

  std::mutex mutex_;  // Guards the members below.
  std::condition_variable wake_;
  JournalWords pending_;
  std::uint64_t unsynced_bytes_ = 0;
  bool has_news_ = false;
  bool stopping_ = false;
  std::exception_ptr failure_;

  std::thread thread_;
};

}  // namespace cutatlas
