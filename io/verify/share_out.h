// Numbered pieces of work for all threads, where each thread has scratch space that is dear to
// make.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <optional>

namespace cutatlas {

// Hands out each number below `count` once, in order, so that a file is read from start to end.
class WorkQueue {
 public:
  explicit WorkQueue(std::size_t count) : count_(count) {}

  [[nodiscard]] std::optional<std::size_t> next() {
    const std::size_t number = next_++;
    return number < count_ ? std::optional(number) : std::nullopt;
  }

 private:
  std::size_t count_;
  std::atomic<std::size_t> next_{0};
};

// Calls `drain` once for each thread that can be kept busy, with one queue of `count` numbers.
void share_out(std::size_t count, const std::function<void(WorkQueue&)>& drain);

}  // namespace cutatlas
