// For the commands that take a job or an atlas.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "engine/job/job.h"
#include "io/atlas/atlas_reader.h"

namespace cutatlas {

struct JobOrAtlas {
  Job job;                           // With the overrides folded in.
  std::optional<AtlasReader> atlas;  // If the file is one.
  bool changed = false;              // The overrides made the job differ from the atlas's own.

  // The atlas, if what it stores still answers for `job`. If not, solve again or refuse.
  [[nodiscard]] const AtlasReader* stored() const { return atlas && !changed ? &*atlas : nullptr; }
};

// Tells the two apart by their content, not their names. Throws as `load_job` and `AtlasReader` do.
[[nodiscard]] JobOrAtlas open_job_or_atlas(const std::filesystem::path& path,
                                           const std::vector<std::string>& overrides = {});

}  // namespace cutatlas
