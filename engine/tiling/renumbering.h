// Where one model's limits, inputs and the like stand among those of a whole family.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "engine/tiling/chunk_grid.h"

namespace cutatlas {

// Adds what `all` lacks of `own`, each before the next that it has: so a last entry stays last.
template <typename Entry>
void merge_in_order(std::vector<Entry>& all, const std::vector<Entry>& own) {
  if (all == own) return;
  auto place = all.end();
  for (auto entry = own.rbegin(); entry != own.rend(); ++entry) {
    const auto known = std::find(all.begin(), all.end(), *entry);
    place = known != all.end() ? known : all.insert(place, *entry);
  }
}

// The place in `all` of each entry of `own`, or its size where it has none. Empty if they are
// equal.
template <typename Entry>
[[nodiscard]] std::vector<std::size_t> places_in(const std::vector<Entry>& all,
                                                 const std::vector<Entry>& own) {
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < own.size() && all != own; ++i) {
    places.push_back(std::find(all.begin(), all.end(), own[i]) - all.begin());
  }
  return places;
}

// Moves each bit of a mask to the bit of the same name. One whose name has no bit there is dropped.
class BitMover {
 public:
  BitMover(const std::vector<std::string>& from, const std::vector<std::string>& to);

  [[nodiscard]] bool moves_nothing() const { return runs_.empty(); }
  [[nodiscard]] std::uint64_t operator()(std::uint64_t mask) const {
    std::uint64_t moved = runs_.empty() ? mask : 0;
    for (const Run& run : runs_) moved |= std::rotl(mask & run.bits, run.shift);
    return moved;
  }

 private:
  struct Run {  // All the bits that move by the same distance.
    std::uint64_t bits;
    int shift;
  };
  std::vector<Run> runs_;
};

// A small box of cells within a larger. Along each dimension, `places` says where each index of the
// small one lies in the large one; it is empty where the two have the same indices.
struct Embedding {
  std::vector<std::size_t> small, large;
  std::vector<std::vector<std::size_t>> places;

  // Calls `visit(small_cell, large_cell, count)` for runs of cells that cover the small box.
  template <typename Visit>
  void for_each_run(Visit visit, std::size_t axis = 0, std::size_t from = 0,
                    std::size_t to = 0) const {
    const auto is_same = [](const std::vector<std::size_t>& along) { return along.empty(); };
    if (std::all_of(places.begin() + axis, places.end(), is_same)) {
      const std::size_t count = cell_count(std::span(small).subspan(axis));
      return visit(from * count, to * count, count);
    }
    for (std::size_t i = 0; i < small[axis]; ++i) {
      const std::size_t place = places[axis].empty() ? i : places[axis][i];
      if (place < large[axis]) {
        for_each_run(visit, axis + 1, from * small[axis] + i, to * large[axis] + place);
      }
    }
  }
};

}  // namespace cutatlas
