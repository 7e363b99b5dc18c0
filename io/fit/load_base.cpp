#include "io/fit/load_base.h"

#include <fmt/core.h>

#include <filesystem>

#include "io/job/gather_includes.h"
#include "io/job/library.h"
#include "io/job/load_job.h"
#include "io/job/parse_toml.h"

namespace cutatlas {

Job load_base(const std::string& name, const Trials& trials,
              const std::vector<std::string>& overrides) {
  std::error_code ignored;
  const auto entry = std::filesystem::exists(name, ignored) ? std::nullopt : find_in_library(name);
  ValueReader reader;
  JobValue own = entry ? parse_toml(make_source(entry->name, std::string(entry->text)))
                       : read_job_file(name, "base model", reader);
  const std::optional<JobValue> whole = gather_includes(std::move(own), name, reader);
  if (!whole) throw InputError(reader.errors());
  if (whole->find("grid") != nullptr) return load_job(name, overrides);

  const JobValue* operation = whole->find("operation");
  const bool turning =
      operation != nullptr ? operation->text == "turning" : trials.knows(Factor::depth);
  // Whatever the trials lack is reported by the fit.
  const auto first = [&](Factor factor, double otherwise) {
    return trials.knows(factor) ? trials.rows[0][factor] : otherwise;
  };
  std::vector<std::string> settings{"format=1", "objective='tool_life'",
                                    turning ? "operation='turning'" : "operation='drilling'",
                                    fmt::format("grid.diameter={}", first(Factor::diameter, 50))};
  if (turning) settings.push_back(fmt::format("grid.depth={}", first(Factor::depth, 1)));
  settings.insert(settings.end(), overrides.begin(), overrides.end());
  return load_job(name, settings);
}

}  // namespace cutatlas
