#include "engine/tiling/renumbering.h"

namespace cutatlas {

BitMover::BitMover(const std::vector<std::string>& from, const std::vector<std::string>& to) {
  if (from.size() <= to.size() && std::equal(from.begin(), from.end(), to.begin())) return;
  runs_.push_back({0, 0});
  for (std::size_t bit = 0; bit < from.size(); ++bit) {
    const auto found = std::find(to.begin(), to.end(), from[bit]);
    if (from[bit].empty() || found == to.end()) continue;
    const int shift = static_cast<int>(found - to.begin()) - static_cast<int>(bit);
    auto run = std::find_if(runs_.begin(), runs_.end(),
                            [&](const Run& known) { return known.shift == shift; });
    if (run == runs_.end()) run = runs_.insert(run, {0, shift});
    run->bits |= std::uint64_t{1} << bit;
  }
}

}  // namespace cutatlas
