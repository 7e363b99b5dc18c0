// The correction factors of the built-in library.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/job/job.h"
#include "io/format/labels.h"

namespace cutatlas {

// Each is named after its fragment, such as "depth-5d". Leaves out those for another operation, and
// the alternatives to one that the job has: a hole has only one depth.
[[nodiscard]] std::vector<Correction> library_corrections(const Job& job);

// "Hole 5 diameters deep" for "depth-5d". A name of the job's own keeps its words.
[[nodiscard]] std::string condition_label(std::string_view name, Language language);

}  // namespace cutatlas
