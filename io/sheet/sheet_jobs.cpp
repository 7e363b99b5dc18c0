#include "io/sheet/sheet_jobs.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "engine/base/words.h"
#include "io/job/library.h"
#include "io/job/load_job.h"
#include "io/spreadsheet/header_text.h"
#include "io/spreadsheet/tool_words.h"

namespace cutatlas {

SheetJob::SheetJob(FamilyOrAtlas source)
    : lookups(std::move(source), Reach::anywhere), typical(lookups.family().typical()) {}

SheetJobs::SheetJobs(const std::vector<std::string>& own,
                     const std::vector<std::string>& overrides) {
  const auto has_job_for = [&](const std::string& operation) {
    return std::any_of(jobs_.begin(), jobs_.end(),
                       [&](const auto& job) { return job->typical->job().operation == operation; });
  };
  for (const std::string& path : own) {
    auto job = std::make_unique<SheetJob>(open_family(path, overrides));
    if (const std::string& operation = job->typical->job().operation; has_job_for(operation)) {
      throw InputError(fmt::format("--job {} is a second job for {}", path, operation),
                       "give one for each operation");
    }
    jobs_.push_back(std::move(job));
  }
  for (const std::string& name : built_in_jobs()) {
    if (has_job_for(name)) continue;
    jobs_.push_back(std::make_unique<SheetJob>(FamilyOrAtlas{built_in_family(name, overrides)}));
  }
}

const SheetJob* SheetJobs::find(std::string_view operation, std::string& problem) const {
  const std::string words = fold_name(operation);
  const std::vector<std::string> kinds = tool_words(operation).kinds;
  std::vector<std::string> names;
  for (const auto& job : jobs_) {
    const Job& own = job->typical->job();
    if (fold_name(own.operation) == words || kinds == std::vector{own.tool.kind}) return job.get();
    names.push_back(own.operation);
  }
  const std::string guess = kinds.empty() ? did_you_mean(words, names) : "";
  problem =
      operation.empty() ? "the row gives no operation"
      : kinds.size() > 1
          ? fmt::format("'{}' names more than one operation; give each its own row", operation)
          : fmt::format("'{}' is not an operation that can be planned; {}", operation,
                        guess.empty() ? "they are " + list_in_words(names) : guess);
  return nullptr;
}

}  // namespace cutatlas
