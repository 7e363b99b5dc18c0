#include "engine/study/scenario_tally.h"

#include <cstring>
#include <vector>

namespace cutatlas {
namespace {

constexpr std::size_t kMostTilesAhead = 1U << 14U;  // Past this, the missing one will never come.

template <typename Value>
bool is_uniform(const std::vector<Value>& values) {
  return std::memcmp(values.data(), values.data() + 1, (values.size() - 1) * sizeof(Value)) == 0;
}

}  // namespace

void ScenarioTally::add(const Optima& optima, LimitMask backstop) {
  const std::size_t count = optima.status.size();
  const bool alike = count > 0 && is_uniform(optima.status) && is_uniform(optima.binding);
  const std::size_t weight = alike ? count : 1;
  for (std::size_t i = 0; i < count; i += weight) {
    by_status[static_cast<std::size_t>(optima.status[i])] += weight;
    worn += (optima.binding[i] & backstop) != 0 ? weight : 0;
  }
}

void TileTallies::add(std::size_t tile, const ScenarioTally& tally) {
  const std::lock_guard lock(mutex_);
  if (tile < first_missing_ || beyond_.size() >= kMostTilesAhead) return;
  if (!beyond_.insert(tile).second) return;
  while (beyond_.erase(first_missing_) > 0) ++first_missing_;
  for (std::size_t i = 0; i < sum_.by_status.size(); ++i) sum_.by_status[i] += tally.by_status[i];
  sum_.worn += tally.worn;
}

std::optional<ScenarioTally> TileTallies::of_all(std::size_t tile_count) const {
  const std::lock_guard lock(mutex_);
  return first_missing_ == tile_count ? std::optional(sum_) : std::nullopt;
}

}  // namespace cutatlas
