// Walks over a handbook's ladders in the order of the grid.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include "engine/handbook/ladder.h"
#include "io/format/grid_names.h"
#include "io/handbook/handbook.h"

namespace cutatlas {

// One size with its ladder. Valid only during the call that it is given to.
struct SizeLadder {
  const Ladders& block;
  const Ladder& ladder;
  Point point;
  std::string_view material, size;  // Their names; may be empty.
  bool starts_material = false, ends_material = false;

  [[nodiscard]] std::size_t rung_count() const { return ladder.rung_count; }
  [[nodiscard]] const Rung& rung(std::size_t i) const { return block.rungs[ladder.first_rung + i]; }
  [[nodiscard]] const PassPlace* pass(std::size_t i) const {
    return block.passes.empty() ? nullptr : &block.passes[ladder.first_rung + i];
  }
  [[nodiscard]] double value(std::size_t quantity, std::size_t i) const {
    return block.values[quantity][ladder.first_rung + i];
  }
};

HandbookCounts for_each_ladder(const Handbook& handbook,
                               const std::function<void(const SizeLadder&)>& visit);

[[nodiscard]] bool is_short_lived_optimum(const Job& job, const SizeLadder& size, std::size_t rung);

// The bell law is used at another machinability than the material's own.
[[nodiscard]] bool floats_machinability(const Job& job);

// A material has enough sizes to start a page of its own.
[[nodiscard]] bool has_page_per_material(const Job& job);

}  // namespace cutatlas
