#include "engine/model/status.h"

#include <fmt/core.h>

namespace cutatlas {

std::string not_proved_note(Status status, double gap) {
  if (is_proved(gap)) return "";
  return fmt::format("not proved: the search ended with a gap of {:.3g} %, so {}", 100 * gap,
                     status == Status::infeasible ? "a feasible regime may exist"
                                                  : "a regime may be that much better");
}

}  // namespace cutatlas
