// A job and all that it includes, as one document.
#pragma once

#include <filesystem>
#include <optional>

#include "io/job/job_value.h"
#include "io/job/value_reader.h"

namespace cutatlas {

constexpr std::size_t kMaxJobFileBytes = 1U << 20U;

// Reports a `format` that is there and is not 1.
void check_format(const JobValue& document, ValueReader& reader);

// Reads, decodes and parses a job or fragment, and tells `reader` its folder. Throws InputError.
[[nodiscard]] JobValue read_job_file(const std::filesystem::path& path, std::string_view what,
                                     ValueReader& reader);

// Merges the includes in order and the job last. A fragment that is reached twice counts once, at
// its first place. Nothing if one cannot be read. `path` is the job's own, or empty.
[[nodiscard]] std::optional<JobValue> gather_includes(JobValue job,
                                                      const std::filesystem::path& path,
                                                      ValueReader& reader);

}  // namespace cutatlas
