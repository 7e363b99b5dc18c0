// The names that a job gives to its materials and sizes.
#pragma once

#include <cstddef>
#include <string_view>

#include "engine/job/job.h"

namespace cutatlas {

// Empty where the job gives none. Materials of one machinability share a name: "304, 321".
[[nodiscard]] std::string_view material_name(const Job& job, std::size_t machinability_index);
[[nodiscard]] std::string_view size_name(const Job& job, std::size_t diameter_index);

[[nodiscard]] bool names_materials(const Job& job);
[[nodiscard]] bool names_sizes(const Job& job);

}  // namespace cutatlas
