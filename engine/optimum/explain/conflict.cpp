// A conflict must include a limit that each known regime breaks. So the smallest such set is tried:
// either it is a conflict, and none can be smaller, or it yields one more regime to rule it out.
#include "engine/optimum/explain/conflict.h"

#include <algorithm>
#include <bit>
#include <vector>

namespace cutatlas {
namespace {

// `chosen` and at most `room` more limits, so that every one of `sets` has a member among them.
std::optional<LimitMask> hitting_set(const std::vector<LimitMask>& sets, LimitMask chosen,
                                     int room) {
  LimitMask narrowest = 0;
  for (const LimitMask set : sets) {
    if ((set & chosen) != 0) continue;
    if (narrowest == 0 || std::popcount(set) < std::popcount(narrowest)) narrowest = set;
  }
  if (narrowest == 0) return chosen;
  for (LimitMask rest = narrowest; rest != 0 && room > 0; rest &= rest - 1) {
    const LimitMask lowest = rest & ~(rest - 1);
    if (const auto found = hitting_set(sets, chosen | lowest, room - 1)) return found;
  }
  return std::nullopt;
}

}  // namespace

std::optional<LimitMask> smallest_conflict(LimitMask candidates, const FeasibilityTest& test) {
  std::vector<LimitMask> broken_sets;
  for (int size = 0;;) {
    const std::optional<LimitMask> trial = hitting_set(broken_sets, 0, size);
    if (!trial) {
      ++size;
      continue;
    }
    const std::optional<LimitMask> broken = test(*trial);
    if (!broken) return trial;
    if ((*broken & candidates) == 0) return std::nullopt;
    broken_sets.push_back(*broken & candidates);
  }
}

}  // namespace cutatlas
