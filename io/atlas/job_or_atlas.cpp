#include "io/atlas/job_or_atlas.h"

#include "io/atlas/atlas_format.h"
#include "io/job/load_job.h"

namespace cutatlas {

std::optional<AtlasReader> FamilyOrAtlas::stored(std::size_t member) const {
  if (!atlas || changed || !family->member(member).model) return std::nullopt;
  return atlas->member(*family, member);
}

FamilyOrAtlas open_family(const std::filesystem::path& path,
                          const std::vector<std::string>& overrides) {
  if (!starts_as_hdf5(path) && !is_unfinished_run(path)) return {load_family(path, overrides)};
  const auto atlas = std::make_shared<const AtlasReader>(path);
  const std::shared_ptr<const Family> family = atlas->family(overrides);
  return {family, atlas, !overrides.empty() && family->resolved() != atlas->family()->resolved()};
}

JobOrAtlas open_job_or_atlas(const std::filesystem::path& path,
                             const std::vector<std::string>& overrides, const Choice& choice) {
  const FamilyOrAtlas input = open_family(path, overrides);
  JobOrAtlas one{job_of(input.family->choose(choice))};
  if (!input.atlas) return one;
  if (const auto index = input.family->find(choice)) one.atlas = input.stored(*index);
  one.changed = !one.atlas;
  if (one.changed) one.atlas.emplace(path);
  return one;
}

}  // namespace cutatlas
