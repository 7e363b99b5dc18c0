#include "engine/lookup/stored_pages.h"

#include <algorithm>
#include <utility>

namespace cutatlas {

StoredPages::StoredPages(std::size_t points, ReadStoredRows read)
    : points_(points), read_(std::move(read)), pages_((points + kPagePoints - 1) / kPagePoints) {
  if (pages_.size() > 1) return;
  load(0);
  read_ = nullptr;
}

LookupRows StoredPages::read(std::size_t first, std::size_t count, const Model& model) const {
  if (read_) return read_(first, count);
  LookupRows rows;
  rows.reset(count, model);
  for (std::size_t row = 0; row < count; ++row) rows.set(row, *loaded_[0], first + row);
  return rows;
}

const LookupRows* StoredPages::load(std::size_t page) const {
  const std::scoped_lock lock(loading_);
  if (pages_[page] == nullptr) {
    const std::size_t first = page * kPagePoints;
    loaded_.push_back(
        std::make_unique<const LookupRows>(read_(first, std::min(kPagePoints, points_ - first))));
    pages_[page] = loaded_.back().get();
  }
  return pages_[page];
}

}  // namespace cutatlas
