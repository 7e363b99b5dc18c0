#include "io/fit/load_base.h"

#include <fmt/core.h>

#include <filesystem>

#include "io/job/gather_includes.h"
#include "io/job/library.h"
#include "io/job/load_job.h"
#include "io/job/parse_toml.h"

namespace cutatlas {
namespace {

std::optional<LibraryEntry> base_in_library(const std::string& name) {
  std::error_code ignored;
  return std::filesystem::exists(name, ignored) ? std::nullopt : find_in_library(name);
}

JobValue gather_base(const std::string& name) {
  const std::optional<LibraryEntry> entry = base_in_library(name);
  ValueReader reader;
  JobValue own = entry ? parse_toml(make_source(entry->name, std::string(entry->text)))
                       : read_job_file(name, "base model", reader);
  std::optional<JobValue> whole = gather_includes(std::move(own), name, reader);
  if (!whole) throw InputError(reader.errors());
  return std::move(*whole);
}

}  // namespace

std::string base_as_include(const std::string& name, const std::filesystem::path& output) {
  if (gather_base(name).find("grid") != nullptr) return {};
  if (base_in_library(name)) return name;
  std::error_code ignored;
  return std::filesystem::relative(name, std::filesystem::absolute(output).parent_path(), ignored);
}

Job load_base(const std::string& name, const Trials& trials,
              const std::vector<std::string>& overrides) {
  const JobValue whole = gather_base(name);
  if (whole.find("grid") != nullptr) return load_job(name, overrides);

  const JobValue* operation = whole.find("operation");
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
