// From an atlas or a job to something that answers.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "engine/lookup/lookup.h"

namespace cutatlas {

// An atlas that the overrides change counts as a job: every point is solved again. Throws as
// `open_job_or_atlas` does.
[[nodiscard]] std::unique_ptr<const Lookup> open_lookup(const std::filesystem::path& path,
                                                        const std::vector<std::string>& overrides);

}  // namespace cutatlas
