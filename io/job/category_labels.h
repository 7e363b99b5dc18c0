// From the name of a machine, tool or material, as a user types it, to its fragment.
#pragma once

#include <string>
#include <vector>

#include "engine/job/combination.h"
#include "io/job/fragment_store.h"
#include "io/job/job_value.h"

namespace cutatlas {

struct CategoryLabel {
  std::string text;       // As typed.
  JobValue fragment;      // Its name in the library or its path, as an include would give it.
  std::string condition;  // As in `Combination`.
  double hardness = 0;    // HB, where one was typed after a grade.
};

// "machines/", "tools/" or "materials/".
[[nodiscard]] std::string library_folder(Category category);

// Throws InputError, with the nearest names.
[[nodiscard]] CategoryLabel read_label(Category category, const JobValue& typed,
                                       const FragmentStore& store);

// What "all" stands for. A tool counts if it states its material and has data for the operation.
[[nodiscard]] std::vector<CategoryLabel> all_labels(Category category, const std::string& operation,
                                                    const Place& place, const FragmentStore& store);

// The value of `grid.material`, `grid.tool` or `grid.machine`. A label among `stored` keeps the
// meaning that it has there. Faults go to `reader`.
[[nodiscard]] std::vector<CategoryLabel> read_labels(Category category, const JobValue& value,
                                                     const std::string& operation,
                                                     const std::vector<CategoryLabel>& stored,
                                                     const FragmentStore& store,
                                                     ValueReader& reader);

}  // namespace cutatlas
