// The points of the grid one by one, with their names, for the exports.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/lookup/lookup.h"

namespace cutatlas {

struct GridEntry {
  Point point;
  std::size_t size_index = 0;       // On the axis of diameters.
  std::string_view material, size;  // The job's names for them, or empty.
  const LookupRows* rows = nullptr;
  std::size_t row = 0;

  [[nodiscard]] double machinability() const { return point[kMachinability]; }
  [[nodiscard]] double diameter() const { return point[kDiameter]; }
  [[nodiscard]] double depth() const { return point[kDepth]; }
  [[nodiscard]] const LookupVerdict& verdict() const { return rows->verdict(row); }
  [[nodiscard]] bool has_regime() const { return verdict().status == LookupStatus::optimal; }
  [[nodiscard]] double operator[](std::size_t quantity) const {
    return rows->values(row)[quantity];
  }
};

// In the atlas's order. An entry is valid only during its call.
LookupTally for_each_entry(const Lookup& lookup,
                           const std::function<void(const GridEntry&)>& visit);

// "AISI 321 (machinability 1)", or "Machinability 0.8".
[[nodiscard]] std::string material_in_words(const GridEntry& entry);

// The same for the same job title and `key`, whatever else changes, so that a system which imports
// a later export updates its records instead of doubling them.
[[nodiscard]] std::string stable_uuid(const Job& job, std::string_view key);

}  // namespace cutatlas
