#include "io/job/load_job.h"

#include <fmt/core.h>

#include <utility>

#include "engine/base/words.h"
#include "engine/model/check_job.h"
#include "engine/study/check_study.h"
#include "io/job/implausible.h"
#include "io/job/job_family.h"
#include "io/job/library.h"
#include "io/job/parse_toml.h"
#include "io/job/read_job.h"
#include "io/job/unused_parameters.h"
#include "io/system/decode.h"

namespace cutatlas {
namespace {

// A resolved job holds its includes and its scenarios, so it may be larger than any one file.
constexpr std::size_t kMaxResolvedBytes = 16 * kMaxJobFileBytes;

std::shared_ptr<const Model> finish_job(JobDraft& draft, const std::string& path) {
  Job job = read_job(draft.document, draft.reader);
  job.combination = draft.combination;
  job.warnings = draft.reader.warnings();
  const auto is_users = [&](const Place& place) {
    return place.source->name == "--set" || place.source->name == path;
  };
  for (Diagnostic& doubt : doubts_about_formulas(job, is_users)) {
    job.warnings.push_back(std::move(doubt));
  }
  for (Diagnostic& warning : find_unused_parameters(draft.document, is_users)) {
    job.warnings.push_back(std::move(warning));
  }
  if (draft.is_whole_job) job.resolved = to_toml(draft.document);
  if (job.resolved.size() > kMaxResolvedBytes) {
    throw InputError("the job with all that it includes is larger than 16 MiB");
  }

  Diagnostics errors = draft.reader.errors();
  std::shared_ptr<const Model> model = checked_model(std::move(job), errors);
  if (errors.empty()) errors = check_study(model->job());
  if (!errors.empty()) refuse_job(std::move(errors));
  return model;
}

std::shared_ptr<const Family> family_of(JobValue own, const std::filesystem::path& path,
                                        const std::vector<std::string>& overrides,
                                        ValueReader reader) {
  std::string name = own.place.source->name;
  return make_job_family(
      std::make_unique<const JobOutline>(Fragment{std::move(name), false, std::move(own)}, path,
                                         overrides, std::move(reader)),
      [path = path.string()](JobDraft& draft) { return finish_job(draft, path); });
}

}  // namespace

std::shared_ptr<const Family> load_family(const std::filesystem::path& path,
                                          const std::vector<std::string>& overrides) {
  std::error_code ignored;
  const bool exists = std::filesystem::exists(path, ignored);
  if (const std::optional<LibraryEntry> entry = find_in_library(path.string())) {
    if (entry->is_built_in_job() && (!exists || std::filesystem::is_directory(path, ignored))) {
      return parse_family(fmt::format("include = [\"{}\"]\n", entry->name), entry->name, overrides);
    }
    if (!exists) return parse_family(std::string(entry->text), entry->name, overrides);
  }
  if (!exists && (path.parent_path() == "examples" || path.parent_path() == "inputs")) {
    const std::string name = "examples/" + path.stem().string();
    throw InputError(
        fmt::format("cannot read the job file '{}': there is no such file or built-in example",
                    path.string()),
        find_in_library(name) ? fmt::format("did you mean the built-in '{}'?", name)
                              : library_hint(name));
  }
  if (const std::string guess = did_you_mean(path.string(), built_in_jobs());
      !exists && !path.has_extension() && !guess.empty()) {
    throw InputError(
        fmt::format("cannot read the job file '{}': there is no such file or operation",
                    path.string()),
        guess);
  }
  ValueReader reader;
  JobValue own = read_job_file(path, "job file", reader);
  return family_of(std::move(own), path, overrides, std::move(reader));
}

std::shared_ptr<const Family> parse_family(std::string text, std::string name,
                                           const std::vector<std::string>& overrides) {
  if (text.size() > kMaxResolvedBytes) {
    throw InputError(fmt::format("the job '{}' is larger than 16 MiB", name));
  }
  text = decode_text(std::move(text), name).text;
  return family_of(parse_toml(make_source(std::move(name), std::move(text))), {}, overrides, {});
}

std::shared_ptr<const Family> built_in_family(const std::string& operation,
                                              const std::vector<std::string>& overrides) {
  return parse_family("format = 1\ninclude = [\"" + operation + "\"]\n", operation, overrides);
}

const Job& job_of(const Member& member) {
  if (member.model) return member.model->job();
  throw InputError(fmt::format("no data for {}: {}", in_words(member.combination.labels),
                               member.combination.no_data));
}

Job load_job(const std::filesystem::path& path, const std::vector<std::string>& overrides) {
  return job_of(load_family(path, overrides)->choose({}));
}

Job parse_job(std::string text, std::string name, const std::vector<std::string>& overrides) {
  return job_of(parse_family(std::move(text), std::move(name), overrides)->choose({}));
}

}  // namespace cutatlas
