#include "io/job/load_job.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "engine/model/check_job.h"
#include "engine/study/check_study.h"
#include "io/job/gather_includes.h"
#include "io/job/library.h"
#include "io/job/merge_values.h"
#include "io/job/parse_toml.h"
#include "io/job/read_job.h"
#include "io/job/unused_parameters.h"
#include "io/system/decode.h"

namespace cutatlas {
namespace {

// A resolved job holds its includes and its scenarios, so it may be larger than any one file.
constexpr std::size_t kMaxResolvedBytes = 16 * kMaxJobFileBytes;

// File by file, and from the top of each.
[[noreturn]] void refuse_job(Diagnostics errors) {
  std::map<const Source*, std::size_t> ranks{{nullptr, errors.size() + 1}};
  for (const Diagnostic& error : errors) ranks.emplace(error.place.source.get(), ranks.size());
  std::stable_sort(errors.begin(), errors.end(), [&](const Diagnostic& a, const Diagnostic& b) {
    return std::pair(ranks[a.place.source.get()], a.place.offset) <
           std::pair(ranks[b.place.source.get()], b.place.offset);
  });
  throw InputError(std::move(errors));
}

// An override of `include` goes straight into the job, since it must act before the merge.
std::vector<JobValue> parse_overrides(const std::vector<std::string>& arguments, JobValue& job,
                                      ValueReader& reader) {
  std::vector<JobValue> overrides;
  for (const std::string& argument : arguments) {
    try {
      JobValue& override = overrides.emplace_back(parse_override(argument));
      reader.set_folder(override.place.source, {});
      if (const JobValue* include = override.find("include")) job.set("include", *include);
      override.erase("include");
    } catch (const InputError& failure) {
      reader.absorb(failure, {});
    }
  }
  return overrides;
}

Job finish_job(JobValue own, const std::filesystem::path& path,
               const std::vector<std::string>& arguments, ValueReader& reader) {
  if (own.items.empty()) {
    throw InputError(fmt::format("the job '{}' is empty", own.place.source->name),
                     "'cutatlas library examples/drilling-handbook' prints a whole one");
  }
  std::vector<JobValue> overrides = parse_overrides(arguments, own, reader);
  std::optional<JobValue> document = gather_includes(std::move(own), path, reader);
  if (!document) refuse_job(reader.errors());
  for (JobValue& override : overrides) {
    check_format(override, reader);
    apply_override(*document, std::move(override), reader);
  }

  Job job = read_job(*document, reader);
  job.warnings = reader.warnings();
  Diagnostics errors = reader.errors();
  const Diagnostics faults = check_job(job);
  errors.insert(errors.end(), faults.begin(), faults.end());
  if (errors.empty()) errors = check_study(job);
  if (!errors.empty()) refuse_job(std::move(errors));

  const auto is_users = [&](const Place& place) {
    return place.source->name == "--set" || place.source->name == path.string();
  };
  for (Diagnostic& warning : find_unused_parameters(*document, is_users)) {
    job.warnings.push_back(std::move(warning));
  }
  job.resolved = to_toml(*document);
  if (job.resolved.size() > kMaxResolvedBytes) {
    throw InputError("the job with all that it includes is larger than 16 MiB");
  }
  return job;
}

}  // namespace

Job load_job(const std::filesystem::path& path, const std::vector<std::string>& overrides) {
  std::error_code ignored;
  if (!std::filesystem::exists(path, ignored)) {
    if (const std::optional<LibraryEntry> entry = find_in_library(path.string())) {
      return parse_job(std::string(entry->text), entry->name, overrides);
    }
    if (path.parent_path() == "examples" || path.parent_path() == "inputs") {
      const std::string name = "examples/" + path.stem().string();
      throw InputError(
          fmt::format("cannot read the job file '{}': there is no such file or built-in example",
                      path.string()),
          find_in_library(name) ? fmt::format("did you mean the built-in '{}'?", name)
                                : library_hint(name));
    }
  }
  ValueReader reader;
  return finish_job(read_job_file(path, "job file", reader), path, overrides, reader);
}

Job parse_job(std::string text, std::string name, const std::vector<std::string>& overrides) {
  if (text.size() > kMaxResolvedBytes) {
    throw InputError(fmt::format("the job '{}' is larger than 16 MiB", name));
  }
  text = decode_text(std::move(text), name).text;
  ValueReader reader;
  return finish_job(parse_toml(make_source(std::move(name), std::move(text))), {}, overrides,
                    reader);
}

}  // namespace cutatlas
