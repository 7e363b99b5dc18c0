#include "engine/model/status.h"

#include <fmt/core.h>

#include <algorithm>

namespace cutatlas {

std::string not_proved_note(Status status, double gap) {
  if (is_proved(gap)) return "";
  return fmt::format("not proved: the search ended with a gap of {:.3g} %, so {}", 100 * gap,
                     status == Status::infeasible ? "a feasible regime may exist"
                                                  : "a regime may be that much better");
}

void Unproved::add(double one, std::size_t times) {
  if (is_proved(one)) return;
  count += times;
  gap = std::max(gap, one);
}

std::string Unproved::note() const {
  return fmt::format("not proved: the search ended with a gap of {}{:.3g} %",
                     count > 1 ? "up to " : "", 100 * gap);
}

}  // namespace cutatlas
