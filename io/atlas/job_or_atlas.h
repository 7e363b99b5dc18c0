// For the commands that take a job or an atlas.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/job/job.h"
#include "engine/model/family.h"
#include "io/atlas/atlas_reader.h"

namespace cutatlas {

struct FamilyOrAtlas {
  std::shared_ptr<const Family> family;      // With the overrides folded in.
  std::shared_ptr<const AtlasReader> atlas;  // The whole of it, if the file is one.
  bool changed = false;                      // The overrides made the job differ from the atlas's.

  // What the atlas stores for one member, as if it were that member's own atlas. Nothing if the
  // member has no data, or there is no atlas that still answers: then solve again or refuse.
  [[nodiscard]] std::optional<AtlasReader> stored(std::size_t member) const;
};

// One combination.
struct JobOrAtlas {
  Job job;
  std::optional<AtlasReader> atlas;  // If the file is one.
  bool changed = false;              // It does not hold this very job.

  // The atlas, if what it stores still answers for `job`. If not, solve again or refuse.
  [[nodiscard]] const AtlasReader* stored() const { return atlas && !changed ? &*atlas : nullptr; }
};

// Tells the two apart by their content, not their names. Throws as `load_family` and `AtlasReader`
// do.
[[nodiscard]] FamilyOrAtlas open_family(const std::filesystem::path& path,
                                        const std::vector<std::string>& overrides = {});

// Also throws InputError where `choice` leaves several combinations, or one with no data.
[[nodiscard]] JobOrAtlas open_job_or_atlas(const std::filesystem::path& path,
                                           const std::vector<std::string>& overrides = {},
                                           const Choice& choice = {});

}  // namespace cutatlas
