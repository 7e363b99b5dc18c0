#include "io/job/gather_includes.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "engine/base/words.h"
#include "io/job/library.h"
#include "io/job/merge_values.h"
#include "io/job/read_job.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr std::size_t kDeepestInclude = 8;
constexpr std::size_t kMostFragments = 256;
constexpr std::size_t kMostIncludedBytes = 2 * kMaxJobFileBytes;

bool holds(const std::vector<const Fragment*>& fragments, const Fragment& fragment) {
  return std::find(fragments.begin(), fragments.end(), &fragment) != fragments.end();
}

class Gatherer {
 public:
  Gatherer(const Gathering& gathering, const FragmentStore& store, ValueReader& reader)
      : gathering_(gathering), store_(store), reader_(reader) {}

  std::optional<std::vector<Layer>> gather(const Fragment& job) {
    open_.push_back(&job);
    const Layer own{&job, &job.body};
    add_includes(own);
    for (const auto& [category, fragment] : gathering_.chosen) {
      add_fragment({fragment, &fragment->body, &job, category}, fragment->body.place);
    }
    add_keys(own);
    return whole_ ? std::optional(std::move(layers_)) : std::nullopt;
  }

 private:
  void add_includes(const Layer& layer) {
    for (const JobValue& item : includes_of(*layer.body)) {
      try {
        const Fragment& fragment = store_.open(item, "include");
        if (!layer.through && holds(gathering_.replaced, fragment)) {
          keep_prices(fragment, *layer.fragment);
          continue;
        }
        add_fragment({&fragment, &fragment.body, layer.fragment, layer.through, layer.names_tool},
                     item.place);
      } catch (const InputError& failure) {
        reader_.absorb(failure, item.place);
        whole_ = false;
      }
    }
  }

  // Beneath all else: the machine that takes its place may state no rate, and time is not free.
  void keep_prices(const Fragment& replaced, const Fragment& parent) {
    const JobValue* economics = replaced.body.find("economics");
    if (economics == nullptr) return;
    const auto prices = std::make_shared<JobValue>();
    prices->set("economics", *economics);
    layers_.insert(
        layers_.begin(),
        {.fragment = &replaced, .body = prices.get(), .parent = &parent, .excerpt = prices});
  }

  void add_fragment(const Layer& layer, const Place& named_at) {
    if (!admit(*layer.fragment, named_at)) return;
    open_.push_back(layer.fragment);
    add_includes(layer);
    add_keys(layer);
    open_.pop_back();
  }

  void add_keys(const Layer& layer) {
    layers_.push_back(layer);
    const JobValue* sections = layer.body->find("when");
    if (sections == nullptr || !reader_.table(*sections, "[when]")) return;
    for (const JobValue& section : sections->items) {
      const std::vector<std::string> names = names_in_section(section);
      if (!layer.fragment->from_library) check_section(section, names);
      const auto is_named = [&](const std::string& name) {
        return !name.empty() && std::find(names.begin(), names.end(), name) != names.end();
      };
      if (!section.is_table() || !(is_named(gathering_.operation) || is_named(gathering_.tool))) {
        continue;
      }
      Layer inner = layer;
      inner.body = &section;
      inner.names_tool = layer.names_tool || is_named(gathering_.tool);
      add_includes(inner);
      add_keys(inner);
    }
  }

  // A tool may have any name, so only a near miss is known to be a slip.
  void check_section(const JobValue& section, const std::vector<std::string>& names) {
    if (!section.is_table()) {
      return fail(section.key_place, "[when] holds only sections",
                  "put this under a heading such as [when.drilling] or [when.carbide]");
    }
    std::vector<std::string> known = library_names("operations/");
    for (std::string& tool : library_names("tools/")) known.push_back(std::move(tool));
    known.insert(known.end(), job_keys().begin(), job_keys().end());
    for (const std::string& name : names) {
      if (name == gathering_.tool || std::count(known.begin(), known.end(), name) > 0) continue;
      if (const std::string guess = did_you_mean(name, known);
          !guess.empty() && guess.size() <= name.size() + sizeof "did you mean ''?" + 1) {
        fail(section.key_place, fmt::format("'{}' is no operation, tool or table", name), guess);
      }
    }
  }

  void fail(const Place& place, std::string message, std::string hint) {
    reader_.error(place, std::move(message), std::move(hint));
    whole_ = false;
  }

  // Whether the fragment is new, and within the bounds.
  bool admit(const Fragment& fragment, const Place& place) {
    if (auto first = std::find(open_.begin(), open_.end(), &fragment); first != open_.end()) {
      std::string circle;
      for (; first != open_.end(); ++first) circle += (*first)->name + " -> ";
      fail(place, "a circle of includes: " + circle + fragment.name, "remove one of them");
    } else if (open_.size() > kDeepestInclude) {
      fail(place, fmt::format("includes are more than {} deep", kDeepestInclude),
           "let the job list the fragments itself");
    } else if (seen_.size() >= kMostFragments || bytes_ > kMostIncludedBytes) {
      fail(place, fmt::format("the job includes more than {} fragments or 2 MiB", kMostFragments),
           "");
    } else if (!holds(seen_, fragment)) {
      seen_.push_back(&fragment);
      bytes_ += fragment.bytes;
      return true;
    }
    return false;
  }

  const Gathering& gathering_;
  const FragmentStore& store_;
  ValueReader& reader_;
  std::vector<Layer> layers_;
  bool whole_ = true;
  std::vector<const Fragment*> open_, seen_;  // `open_` leads from the job to the one being read.
  std::size_t bytes_ = 0;
};

// A machine, tool or material of the library that has sections serves several operations. The one
// that it states is for a job that states none.
bool only_suggests_operation(const Layer& layer) {
  return layer.fragment->from_library && layer.fragment->name.find('/') != std::string::npos &&
         layer.fragment->body.find("when") != nullptr;
}

// The operation of them all, which may be null. Nothing if they disagree.
std::optional<const JobValue*> agreed_operation(const std::vector<Layer>& layers,
                                                ValueReader& reader) {
  const Layer* earlier = nullptr;
  const JobValue* operation = nullptr;
  bool agreed = true;
  for (const Layer& layer : layers) {
    const JobValue* later = layer.body->find("operation");
    if (later == nullptr) continue;
    if (only_suggests_operation(layer)) {
      if (operation == nullptr) operation = later;
      continue;
    }
    if (earlier != nullptr && operation->text != later->text && is_operation(operation->text) &&
        is_operation(later->text)) {
      reader.error(later->place,
                   fmt::format("this is for {}, but '{}' is for {}", later->text,
                               earlier->fragment->name, operation->text),
                   "include only fragments of the job's operation");
      agreed = false;
    }
    earlier = &layer;
    operation = later;
  }
  return agreed ? std::optional(operation) : std::nullopt;
}

// A limit may be replaced by the job, by a section of its own fragment, and, if it is the
// library's, by a file that is chosen as the machine, tool or material.
void check_limit_owners(const std::vector<Layer>& layers, ValueReader& reader) {
  std::map<std::string_view, const Fragment*> owners;
  for (const Layer& layer : layers) {
    const JobValue* limits = layer.body->find("limits");
    if (layer.parent == nullptr || limits == nullptr || !limits->is_table()) continue;
    for (const JobValue& limit : limits->items) {
      const Fragment* owner = std::exchange(owners[limit.key], layer.fragment);
      if (owner == nullptr || owner == layer.fragment) continue;
      if (layer.through && owner->from_library && !layer.fragment->from_library) continue;
      reader.error(limit.key_place,
                   fmt::format("the limit '{}' is defined by two fragments, '{}' and '{}'",
                               limit.key, owner->name, layer.fragment->name),
                   layer.through && layer.fragment->from_library
                       ? "this job has a law of its own; for the library's materials and tools, "
                         "start from an operation's job, such as 'drilling'"
                       : "rename one, or include only one: only the job may replace a limit");
    }
  }
}

}  // namespace

const JobValue* Layer::find(std::string_view table, std::string_view key) const {
  const JobValue* found = body->find(table);
  return found == nullptr ? nullptr : found->find(key);
}

std::vector<std::string> names_in_section(const JobValue& section) {
  std::vector<std::string> names;
  for (std::string_view rest = section.key; !rest.empty();) {
    const std::size_t end = std::min(rest.find(','), rest.size());
    names.emplace_back(trim_spaces(rest.substr(0, end)));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return names;
}

std::span<const JobValue> includes_of(const JobValue& body) {
  const JobValue* includes = body.find("include");
  if (includes == nullptr) return {};
  return includes->is_list() ? std::span(includes->items) : std::span(includes, 1);
}

void check_format(const JobValue& document, ValueReader& reader) {
  const JobValue* format = document.find("format");
  if (format != nullptr && format->whole != 1) {
    reader.error(format->place, "this program reads only format 1",
                 format->is_number() && format->number > 1 ? "this file needs a newer cutatlas"
                                                           : "write format = 1");
  }
}

std::optional<std::vector<Layer>> gather_layers(const Fragment& job, const Gathering& gathering,
                                                const FragmentStore& store, ValueReader& reader) {
  return Gatherer(gathering, store, reader).gather(job);
}

std::optional<JobValue> merge_layers(const std::vector<Layer>& layers, ValueReader& reader) {
  const std::optional<const JobValue*> operation = agreed_operation(layers, reader);
  check_limit_owners(layers, reader);
  JobValue merged;
  for (const Layer& layer : layers) {
    check_format(*layer.body, reader);  // Merging would hide a fragment's own.
    merge_document(merged, *layer.body);
  }
  if (!operation) return std::nullopt;
  merged.place = layers.back().fragment->body.place;
  if (*operation != nullptr) merged.set("operation", **operation);
  return merged;
}

std::optional<JobValue> gather_includes(JobValue job, const std::filesystem::path& path,
                                        ValueReader& reader) {
  std::string name = job.place.source->name;
  const FragmentStore store({std::move(name), false, std::move(job)}, path, reader);
  const auto layers = gather_layers(store.job(), {}, store, reader);
  return layers ? merge_layers(*layers, reader) : std::nullopt;
}

}  // namespace cutatlas
