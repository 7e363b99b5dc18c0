// The job that answers each operation of a process sheet.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/lookup/run_answers.h"

namespace cutatlas {

struct SheetJob {
  explicit SheetJob(FamilyOrAtlas source);

  FamilyLookup lookups;
  CandidateFinder finder{lookups};
  std::shared_ptr<const Model> typical;
};

class SheetJobs {
 public:
  // The user's own jobs, and the built-in one of each other operation. Throws InputError.
  SheetJobs(const std::vector<std::string>& own, const std::vector<std::string>& overrides);

  [[nodiscard]] const std::vector<std::unique_ptr<SheetJob>>& all() const { return jobs_; }

  // For a name as a shop types it: "Drill", "rough turning", "Сверление". Null, with `problem`,
  // where it is not one operation of a job.
  [[nodiscard]] const SheetJob* find(std::string_view operation, std::string& problem) const;

 private:
  std::vector<std::unique_ptr<SheetJob>> jobs_;
};

}  // namespace cutatlas
