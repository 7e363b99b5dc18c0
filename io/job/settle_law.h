// Whether a combination has a life law, and whose it is.
#pragma once

#include <string>
#include <vector>

#include "io/job/gather_includes.h"

namespace cutatlas {

struct LawOrigins {
  const std::vector<Layer>& layers;
  const Gathering& gathering;
  const Combination& combination;
  const std::string& own_tool;  // The tool.material of the job before any tool is chosen.
  bool overridden = false;      // An override states a law.
};

// As against only changing a figure or a range of one.
[[nodiscard]] bool states_a_law(const JobValue& document);

// Why the combination has no data, or "" if it has. It takes `no_data` out of the document, lets no
// law pass under the source of the one that it replaces, and warns where a choice has no effect.
[[nodiscard]] std::string settle_law(JobValue& document, const LawOrigins& origins,
                                     ValueReader& reader);

}  // namespace cutatlas
