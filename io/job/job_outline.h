// A job before its categories are chosen, and the document of any one combination.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "io/job/category_labels.h"
#include "io/job/fragment_store.h"
#include "io/job/gather_includes.h"

namespace cutatlas {

template <typename Value>
struct ByCategory : std::array<Value, kCategories.size()> {
  [[nodiscard]] Value& operator[](Category category) {
    return this->at(static_cast<std::size_t>(category));
  }
  [[nodiscard]] const Value& operator[](Category category) const {
    return this->at(static_cast<std::size_t>(category));
  }
};

using Picks = ByCategory<const CategoryLabel*>;  // Null for a category that is not chosen.

// Everything merged, for `read_job`. Its faults so far are in `reader`.
struct JobDraft {
  JobValue document;
  Combination combination;
  ValueReader reader;
  bool is_whole_job = true;  // The job has no other combination.
};

// Throws InputError with the faults file by file, and from the top of each.
[[noreturn]] void refuse_job(Diagnostics errors);

// Threads may share it.
class JobOutline {
 public:
  // `path` is the job's own, or empty; `reader` has read it. Throws InputError.
  JobOutline(Fragment job, const std::filesystem::path& path,
             const std::vector<std::string>& overrides, ValueReader reader);

  [[nodiscard]] const FragmentStore& store() const { return *store_; }
  [[nodiscard]] const std::string& operation() const { return operation_; }

  // Empty where [grid] lacks the category.
  [[nodiscard]] const std::vector<CategoryLabel>& axis(Category category) const {
    return axes_[category];
  }

  // Whether the job has this machine, tool or material already, by an include.
  [[nodiscard]] bool includes(Category category, const Fragment& fragment) const {
    return !included_[category].empty() && included_[category].back() == &fragment;
  }

  // Throws InputError if the fragments cannot be merged.
  [[nodiscard]] JobDraft draft(const Picks& picks) const;

  // The job with its labels, its overrides and every fragment that it reaches. `scenarios` takes
  // the place of a file that the study names.
  [[nodiscard]] std::string stored_text(const JobValue* scenarios) const;

 private:
  struct Override {
    std::string typed;
    JobValue keys;
  };

  void restore(JobValue stored, ValueReader& reader);
  void read_axes(const std::vector<Layer>& layers, ByCategory<std::optional<JobValue>> values,
                 ValueReader& reader);
  [[nodiscard]] std::vector<Layer> layers_of(const Fragment& top, const Gathering& gathering,
                                             ValueReader& reader) const;
  [[nodiscard]] Gathering gathering_for(const Picks& picks, ValueReader& reader) const;

  std::optional<FragmentStore> store_;
  std::vector<Override> overrides_;
  Diagnostics faults_;                // Of overrides: they are reported with the job's others.
  std::string operation_, own_tool_;  // `own_tool_` is the job's tool.material.
  ByCategory<std::vector<CategoryLabel>> axes_, stored_labels_;
  ByCategory<std::vector<const Fragment*>>
      included_;                                      // Those of the library that the job includes.
  ByCategory<std::optional<CategoryLabel>> implied_;  // One of them, in place of a default "all".
  std::vector<const Fragment*> displaced_;            // A default machine, where there is another.
};

}  // namespace cutatlas
