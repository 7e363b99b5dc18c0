#include "io/job/gather_includes.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "engine/base/words.h"
#include "io/job/library.h"
#include "io/job/merge_values.h"
#include "io/job/parse_toml.h"
#include "io/job/read_job.h"
#include "io/system/decode.h"

namespace cutatlas {
namespace {

constexpr std::size_t kDeepestInclude = 8;
constexpr std::size_t kMostFragments = 256;
constexpr std::size_t kMostIncludedBytes = 2 * kMaxJobFileBytes;

// Absolute, so that it differs from every library name.
std::string identity_of(const std::filesystem::path& path) {
  std::error_code failure;
  const std::filesystem::path real = std::filesystem::canonical(path, failure);
  return failure ? "/" + path.string() : real.string();
}

class Gatherer {
 public:
  explicit Gatherer(ValueReader& reader) : reader_(reader) {}

  std::optional<JobValue> gather(JobValue job, const std::string& identity) {
    add(std::move(job), identity);
    return whole_ ? std::optional(std::move(merged_)) : std::nullopt;
  }

 private:
  void add(JobValue document, const std::string& identity) {
    identities_.push_back(identity);
    names_.push_back(document.place.source->name);
    if (const JobValue* includes = document.find("include")) {
      if (!includes->is_list()) include(*includes);
      for (const JobValue& item : includes->items) {
        if (includes->is_list()) include(item);
      }
      document.erase("include");
    }
    identities_.pop_back();
    names_.pop_back();
    check_agreement(document);
    if (!identities_.empty()) claim_limits(document);
    merge_document(merged_, std::move(document));
  }

  void fail(const JobValue& item, std::string message, std::string hint) {
    reader_.error(item.place, std::move(message), std::move(hint));
    whole_ = false;
  }

  void include(const JobValue& item) {
    const std::optional<std::string> name = reader_.text(item, "an include");
    const std::optional<LibraryEntry> entry = name ? find_in_library(*name) : std::nullopt;
    const auto path = name && !entry ? reader_.path(item, "an include") : std::nullopt;
    if (!entry && !path) {
      whole_ = false;
      return;
    }
    std::error_code ignored;
    if (path && !std::filesystem::exists(*path, ignored)) {
      const bool like_a_file =
          path->has_extension() && !find_in_library(name->substr(0, name->rfind('.')));
      return fail(
          item,
          fmt::format("cannot find '{}' in the library or as the file '{}'", *name, path->string()),
          like_a_file ? "a path starts from the folder of the file that includes it"
                      : library_hint(name->substr(0, name->rfind('.'))));
    }
    const std::string identity = entry ? entry->name : identity_of(*path);
    if (!admit(item, identity)) return;
    try {
      if (path && std::filesystem::is_other(*path, ignored)) {  // A pipe could block for ever.
        throw InputError(fmt::format("the include '{}' is not a plain file", path->string()));
      }
      JobValue fragment = entry ? parse_toml(make_source(entry->name, std::string(entry->text)))
                                : read_job_file(*path, "include", reader_);
      bytes_ += fragment.place.source->text.size();
      add(std::move(fragment), identity);
    } catch (const InputError& failure) {
      reader_.absorb(failure, item.place);
      whole_ = false;
    }
  }

  // Whether the fragment is new, and within the bounds.
  bool admit(const JobValue& item, const std::string& identity) {
    const auto open = std::find(identities_.begin(), identities_.end(), identity);
    if (open != identities_.end()) {
      const auto first = names_.begin() + (open - identities_.begin());
      fail(item,
           fmt::format("a circle of includes: {} -> {}", join({first, names_.end()}, " -> "),
                       *first),
           "remove one of them");
    } else if (identities_.size() > kDeepestInclude) {
      fail(item, fmt::format("includes are more than {} deep", kDeepestInclude),
           "let the job list the fragments itself");
    } else if (seen_.size() >= kMostFragments || bytes_ > kMostIncludedBytes) {
      fail(item, fmt::format("the job includes more than {} fragments or 2 MiB", kMostFragments),
           "");
    } else {
      return seen_.insert(identity).second;
    }
    return false;
  }

  // Merging would hide a fragment's own format and operation.
  void check_agreement(const JobValue& document) {
    check_format(document, reader_);
    const JobValue* earlier = merged_.find("operation");
    const JobValue* later = document.find("operation");
    const auto is_known = [](const JobValue* operation) {
      return operation != nullptr && is_built_in_operation(operation->text);
    };
    if (is_known(earlier) && is_known(later) && earlier->text != later->text) {
      fail(*later,
           fmt::format("this is for {}, but '{}' is for {}", later->text,
                       earlier->place.source->name, earlier->text),
           "include only fragments of the job's operation");
    }
  }

  void claim_limits(const JobValue& fragment) {
    const JobValue* limits = fragment.find("limits");
    if (limits == nullptr || !limits->is_table()) return;
    for (const JobValue& limit : limits->items) {
      const auto [owner, is_first] = limit_owners_.emplace(limit.key, fragment.place.source->name);
      if (is_first) continue;
      reader_.error(limit.key_place,
                    fmt::format("the limit '{}' is defined by two fragments, '{}' and '{}'",
                                limit.key, owner->second, fragment.place.source->name),
                    "rename one, or include only one: only the job may replace a limit");
    }
  }

  ValueReader& reader_;
  JobValue merged_;
  bool whole_ = true;
  std::vector<std::string> identities_, names_;  // From the job to the fragment being read.
  std::set<std::string> seen_;
  std::size_t bytes_ = 0;
  std::map<std::string, std::string> limit_owners_;
};

}  // namespace

void check_format(const JobValue& document, ValueReader& reader) {
  const JobValue* format = document.find("format");
  if (format != nullptr && format->whole != 1) {
    reader.error(format->place, "this program reads only format 1",
                 format->is_number() && format->number > 1 ? "this file needs a newer cutatlas"
                                                           : "write format = 1");
  }
}

JobValue read_job_file(const std::filesystem::path& path, std::string_view what,
                       ValueReader& reader) {
  DecodedText decoded = decode_text(read_bytes(path, kMaxJobFileBytes, what), path.string());
  if (decoded.guessed) {
    reader.warn(
        {}, fmt::format("'{}' is not UTF-8; it was read as {}", path.string(), decoded.encoding),
        "if its names look wrong, save it as UTF-8");
  }
  const auto source = make_source(path.string(), std::move(decoded.text));
  reader.set_folder(source, path.parent_path());
  return parse_toml(source);
}

std::optional<JobValue> gather_includes(JobValue job, const std::filesystem::path& path,
                                        ValueReader& reader) {
  return Gatherer(reader).gather(std::move(job), identity_of(path));
}

}  // namespace cutatlas
