// Stored optima in memory, read a page at a time as they are asked for.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "engine/lookup/lookup_rows.h"

namespace cutatlas {

// The optima of `count` outer points from the index `first`.
using ReadStoredRows = std::function<LookupRows(std::size_t first, std::size_t count)>;

struct StoredRow {
  const LookupRows* rows = nullptr;  // Null where nothing is stored.
  std::size_t index = 0;
};

// Threads may share it, and take no lock for a page that is already in.
class StoredPages {
 public:
  static constexpr std::size_t kPagePoints = 8192;

  // An atlas of one page is read at once, and its reader let go.
  StoredPages(std::size_t points, ReadStoredRows read);

  [[nodiscard]] StoredRow at(std::size_t index) const {
    const LookupRows* page = pages_[index / kPagePoints].load(std::memory_order_acquire);
    return {page != nullptr ? page : load(index / kPagePoints), index % kPagePoints};
  }

  // A run of points, which is not kept: a pass over a huge atlas needs little memory.
  [[nodiscard]] LookupRows read(std::size_t first, std::size_t count, const Model& model) const;

 private:
  const LookupRows* load(std::size_t page) const;

  std::size_t points_;
  ReadStoredRows read_;
  mutable std::vector<std::atomic<const LookupRows*>> pages_;
  mutable std::mutex loading_;
  mutable std::vector<std::unique_ptr<const LookupRows>> loaded_;
};

}  // namespace cutatlas
