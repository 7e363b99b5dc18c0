// From a job file to its family of checked jobs.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "engine/job/job.h"
#include "engine/model/family.h"

namespace cutatlas {

// `overrides` are "table.key=VALUE". A path that no file has may be the name of an operation or of
// a built-in example. Throws InputError for what is wrong with includes, overrides and labels; the
// family throws the other faults of a member when it is asked for.
[[nodiscard]] std::shared_ptr<const Family> load_family(
    const std::filesystem::path& path, const std::vector<std::string>& overrides = {});

// The job of an operation, whatever files the working folder has.
[[nodiscard]] std::shared_ptr<const Family> built_in_family(
    const std::string& operation, const std::vector<std::string>& overrides = {});

// For a job that is not in a file, such as the one in an atlas. `name` stands in messages.
[[nodiscard]] std::shared_ptr<const Family> parse_family(
    std::string text, std::string name, const std::vector<std::string>& overrides = {});

// The member's job. Throws InputError if it has no data.
[[nodiscard]] const Job& job_of(const Member& member);

// For a job of one combination. Both throw InputError with every fault that they find, those of
// `checked_model` among them.
[[nodiscard]] Job load_job(const std::filesystem::path& path,
                           const std::vector<std::string>& overrides = {});
[[nodiscard]] Job parse_job(std::string text, std::string name,
                            const std::vector<std::string>& overrides = {});

}  // namespace cutatlas
