#include "io/job/fragment_store.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <optional>

#include "io/job/library.h"
#include "io/job/parse_toml.h"
#include "io/job/read_job.h"
#include "io/system/decode.h"

namespace cutatlas {
namespace {

// Absolute, so that it differs from every library name.
std::string identity_of(const std::filesystem::path& path) {
  std::error_code failure;
  const std::filesystem::path real = std::filesystem::canonical(path, failure);
  return failure ? "/" + path.string() : real.string();
}

// [when.drilling.carbide] is short for [when.drilling.when.carbide].
JobValue with_sections_nested(JobValue body) {
  JobValue* sections = body.find("when");
  if (sections == nullptr) return body;
  const auto is_key = [](const JobValue& item) {
    return !item.is_table() || item.key == "when" ||
           std::find(job_keys().begin(), job_keys().end(), item.key) != job_keys().end();
  };
  for (JobValue& section : sections->items) {
    if (!section.is_table()) continue;
    const auto first = std::stable_partition(section.items.begin(), section.items.end(), is_key);
    std::vector<JobValue> inner(std::make_move_iterator(first),
                                std::make_move_iterator(section.items.end()));
    section.items.erase(first, section.items.end());
    if (!inner.empty() && section.find("when") == nullptr) section.set("when", {});
    for (JobValue& item : inner) section.find("when")->items.push_back(std::move(item));
    section = with_sections_nested(std::move(section));
  }
  return body;
}

InputError missing_fragment(const JobValue& item, const std::filesystem::path& path) {
  const std::string stem = item.text.substr(0, item.text.rfind('.'));
  const bool like_a_file = path.has_extension() && !find_in_library(stem);
  return InputError({{item.place,
                      fmt::format("cannot find '{}' in the library or as the file '{}'", item.text,
                                  path.string()),
                      like_a_file ? "a path starts from the folder of the file that includes it"
                                  : library_hint(stem)}});
}

}  // namespace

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

FragmentStore::FragmentStore(Fragment job, const std::filesystem::path& path, ValueReader reader)
    : reader_(std::move(reader)), job_(&(fragments_[identity_of(path)] = std::move(job))) {
  job_->body = with_sections_nested(std::move(job_->body));
}

void FragmentStore::restore(JobValue body) {
  const std::string name = body.key;
  fragments_.try_emplace(name,
                         Fragment{name, !name.starts_with(kStoredFilePrefix), std::move(body)});
  opened_[{job_->body.place.source, name}] = &fragments_.at(name);
}

void FragmentStore::allow_paths(const std::shared_ptr<const Source>& source) const {
  const std::scoped_lock lock(mutex_);
  reader_.set_folder(source, {});
}

ValueReader FragmentStore::reader() const {
  const std::scoped_lock lock(mutex_);
  return reader_;
}

const Fragment& FragmentStore::open(const JobValue& item, std::string_view what) const {
  const std::scoped_lock lock(mutex_);
  const auto key = std::pair(item.place.source, item.text);
  if (const auto known = opened_.find(key); known != opened_.end()) return *known->second;
  return *(opened_[key] = &find_or_read(item, what));
}

const Fragment& FragmentStore::find_or_read(const JobValue& item, std::string_view what) const {
  ValueReader reader = reader_;
  const std::string subject = (what == "include" ? "an " : "a ") + std::string(what);
  if (!reader.text(item, subject)) throw InputError(reader.errors());
  const std::optional<std::filesystem::path> path = reader.path(item, subject);
  std::error_code ignored;

  // A built-in job yields to a file of its name, unless that file is the job that includes it.
  const bool is_hidden = path && item.text.find('/') == std::string::npos &&
                         std::filesystem::is_regular_file(*path, ignored) &&
                         identity_of(*path) != identity_of(item.place.source->name);
  const std::optional<LibraryEntry> entry = find_in_library(item.text);
  if (const auto known = fragments_.find(item.text);
      known != fragments_.end() && known->second.from_library && !is_hidden) {
    return known->second;
  }
  if (entry && !is_hidden) {
    JobValue body = parse_toml(make_source(entry->name, std::string(entry->text)));
    return fragments_[entry->name] = {entry->name, true, with_sections_nested(std::move(body)),
                                      entry->text.size()};
  }

  if (!path) throw InputError(reader.errors());
  if (!std::filesystem::exists(*path, ignored)) throw missing_fragment(item, *path);
  const std::string identity = identity_of(*path);
  if (const auto known = fragments_.find(identity); known != fragments_.end()) return known->second;
  try {
    if (std::filesystem::is_other(*path, ignored)) {  // A pipe could block for ever.
      throw InputError(fmt::format("the {} '{}' is not a plain file", what, path->string()));
    }
    JobValue body = read_job_file(*path, what, reader_);
    const std::size_t bytes = body.place.source->text.size();
    return fragments_[identity] = {path->string(), false, with_sections_nested(std::move(body)),
                                   bytes};
  } catch (const InputError& failure) {
    reader.absorb(failure, item.place);
    throw InputError(reader.errors());
  }
}

}  // namespace cutatlas
