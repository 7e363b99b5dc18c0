// One entry of [study.uncertain].
#pragma once

#include <optional>

#include "io/job/study_entries.h"

namespace cutatlas {

// Nothing after an error.
[[nodiscard]] std::optional<UncertainInput> read_distribution(const StudyEntry& entry,
                                                              const Job& job, ValueReader& reader);

}  // namespace cutatlas
