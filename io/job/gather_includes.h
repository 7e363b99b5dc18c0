// A job and all that it includes, as layers and then as one document.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/job/combination.h"
#include "io/job/fragment_store.h"
#include "io/job/job_value.h"
#include "io/job/value_reader.h"

namespace cutatlas {

// A fragment's own keys, or those of one of its [when] sections that applies.
struct Layer {
  const Fragment* fragment = nullptr;
  const JobValue* body = nullptr;
  const Fragment* parent = nullptr;  // The fragment that includes it; null for the job itself.
  std::optional<Category> through;   // The chosen fragment by which it was reached, if any.
  bool names_tool = false;           // It lies in a section for the tool.
  std::shared_ptr<const JobValue> excerpt;  // Owns the body, where that is a part of the fragment.

  // Null unless the layer has this key in this table.
  [[nodiscard]] const JobValue* find(std::string_view table, std::string_view key) const;
};

struct Gathering {
  std::string operation, tool;                               // What a [when] section may name.
  std::vector<std::pair<Category, const Fragment*>> chosen;  // They follow the job's includes.
  std::vector<const Fragment*> replaced;  // The job's includes keep only their prices.
};

// The names in the key of a [when] section: "drilling, reaming".
[[nodiscard]] std::vector<std::string> names_in_section(const JobValue& section);

// The items of an `include`, which may be one name alone.
[[nodiscard]] std::span<const JobValue> includes_of(const JobValue& body);

// Reports a `format` that is there and is not 1.
void check_format(const JobValue& document, ValueReader& reader);

// In the order of merging, with `job` last. A fragment that is reached twice counts once, at its
// first place. Nothing if one cannot be read.
[[nodiscard]] std::optional<std::vector<Layer>> gather_layers(const Fragment& job,
                                                              const Gathering& gathering,
                                                              const FragmentStore& store,
                                                              ValueReader& reader);

// Nothing if the layers are for two operations.
[[nodiscard]] std::optional<JobValue> merge_layers(const std::vector<Layer>& layers,
                                                   ValueReader& reader);

// Both steps, with no [when] section. `path` is the job's own, or empty.
[[nodiscard]] std::optional<JobValue> gather_includes(JobValue job,
                                                      const std::filesystem::path& path,
                                                      ValueReader& reader);

}  // namespace cutatlas
