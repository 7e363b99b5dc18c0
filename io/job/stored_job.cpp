// A job with categories as one text: its own keys, and under [stored] its overrides, what each
// label stands for, and each fragment once. docs/atlas.md shows the form.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "io/job/job_outline.h"
#include "io/job/library.h"
#include "io/job/merge_values.h"

namespace cutatlas {
namespace {

// Copies fragments without their sections for other operations, and with each include under the
// name that it is stored by.
class FragmentPacker {
 public:
  FragmentPacker(const FragmentStore& store, const std::string& operation)
      : store_(store), operation_(operation) {}

  std::string pack(const JobValue& item) {
    const Fragment& fragment = store_.open(item, "include");
    if (const auto known = names_.find(&fragment); known != names_.end()) return known->second;
    std::string name = names_[&fragment] = free_name(fragment);
    JobValue body = packed(fragment.body);
    body.key = name;
    fragments_.items.push_back(std::move(body));
    return name;
  }

  JobValue packed(const JobValue& body) {
    JobValue copy;
    for (const JobValue& item : body.items) {
      if (item.key == "include") {
        std::vector<JobValue> names;
        for (const JobValue& name : includes_of(body)) names.push_back(JobValue::of(pack(name)));
        copy.set("include", JobValue::list(std::move(names)));
      } else if (item.key == "when" && item.is_table()) {
        JobValue sections;
        for (const JobValue& section : item.items) {
          if (may_apply(section)) sections.set(section.key, packed(section));
        }
        copy.set("when", std::move(sections));
      } else {
        copy.items.push_back(item);
      }
    }
    return copy;
  }

  JobValue take_fragments() { return std::move(fragments_); }

 private:
  [[nodiscard]] bool may_apply(const JobValue& section) const {
    const std::vector<std::string> names = names_in_section(section);
    return std::any_of(names.begin(), names.end(), [&](const std::string& name) {
      return name == operation_ || !is_operation(name);
    });
  }

  // A file's folder is left out, so that the text is the same wherever the job was run.
  std::string free_name(const Fragment& fragment) {
    if (fragment.from_library) return fragment.name;
    const std::string first =
        std::string(kStoredFilePrefix) + std::filesystem::path(fragment.name).filename().string();
    std::string name = first;
    for (int count = 2; !taken_.insert(name).second; ++count) {
      name = fmt::format("{} ({})", first, count);
    }
    return name;
  }

  const FragmentStore& store_;
  const std::string& operation_;
  std::map<const Fragment*, std::string> names_;
  std::set<std::string> taken_;
  JobValue fragments_;
};

JobValue stored_label(const CategoryLabel& label, FragmentPacker& packer) {
  JobValue entry{.braced = true};
  entry.set("fragment", JobValue::of(packer.pack(label.fragment)));
  if (!label.condition.empty()) entry.set("condition", JobValue::of(label.condition));
  if (label.hardness > 0) entry.set("hardness", JobValue::of(label.hardness));
  entry.key = label.text;
  return entry;
}

CategoryLabel restored_label(const JobValue& entry, ValueReader& reader) {
  CategoryLabel label{entry.key};
  const char* const what = "a stored label";
  if (!reader.table(entry, what, {"fragment", "condition", "hardness"})) return label;
  if (const JobValue* fragment = reader.required(entry, "fragment", what))
    label.fragment = *fragment;
  if (const JobValue* condition = entry.find("condition")) label.condition = condition->text;
  if (const JobValue* hardness = entry.find("hardness")) label.hardness = hardness->number;
  return label;
}

}  // namespace

std::string JobOutline::stored_text(const JobValue* scenarios) const {
  FragmentPacker packer(*store_, operation_);
  JobValue job = packer.packed(store_->job().body);
  JobValue stored;
  std::vector<JobValue> typed;
  typed.reserve(overrides_.size() + 1);
  for (const Override& change : overrides_) typed.push_back(JobValue::of(change.typed));
  if (scenarios != nullptr) {
    typed.push_back(JobValue::of("study.scenarios=" + to_inline_toml(*scenarios)));
  }
  if (!typed.empty()) stored.set("set", JobValue::list(std::move(typed)));

  for (const Category category : kCategories) {
    if (axes_[category].empty()) continue;
    JobValue names = JobValue::list({});
    JobValue labels;
    for (const CategoryLabel& label : axes_[category]) {
      names.items.push_back(JobValue::of(label.text));
      labels.items.push_back(stored_label(label, packer));
    }
    JobValue* grid = job.find("grid");
    (grid != nullptr ? *grid : job.set("grid", {})).set(name_of(category), std::move(names));
    stored.set(name_of(category), std::move(labels));
  }
  stored.set("fragments", packer.take_fragments());
  job.set("stored", std::move(stored));
  return to_toml(job);
}

void JobOutline::restore(JobValue stored, ValueReader& reader) {
  if (!reader.table(stored, "[stored]", {"set", "machine", "tool", "material", "fragments"}))
    return;
  if (JobValue* fragments = stored.find("fragments")) {
    for (JobValue& body : fragments->items) {
      if (reader.table(body, "a stored fragment")) store_->restore(std::move(body));
    }
  }
  for (const Category category : kCategories) {
    const JobValue* labels = stored.find(name_of(category));
    if (labels == nullptr) continue;
    for (const JobValue& entry : labels->items) {
      stored_labels_[category].push_back(restored_label(entry, reader));
    }
  }
  if (const JobValue* typed = stored.find("set")) {
    for (const JobValue& argument : typed->items) {
      overrides_.push_back({argument.text, parse_override(argument.text)});
    }
  }
}

}  // namespace cutatlas
