// From a job file to a checked `Job`.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/job/job.h"

namespace cutatlas {

// `overrides` are "table.key=VALUE". Both throw InputError with every fault that they find, those
// of `check_job` among them. A path that no file has may be the name of a built-in example.
[[nodiscard]] Job load_job(const std::filesystem::path& path,
                           const std::vector<std::string>& overrides = {});

// For a job that is not in a file, such as the one in an atlas. `name` stands in messages.
[[nodiscard]] Job parse_job(std::string text, std::string name,
                            const std::vector<std::string>& overrides = {});

}  // namespace cutatlas
