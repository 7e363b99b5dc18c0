#include "io/atlas/job_or_atlas.h"

#include "io/atlas/atlas_format.h"
#include "io/job/load_job.h"

namespace cutatlas {

JobOrAtlas open_job_or_atlas(const std::filesystem::path& path,
                             const std::vector<std::string>& overrides) {
  if (!starts_as_hdf5(path) && !is_unfinished_run(path)) return {load_job(path, overrides)};
  AtlasReader atlas(path);
  Job job = atlas.job(overrides);
  const bool changed = !overrides.empty() && job.resolved != atlas.job().resolved;
  return {std::move(job), std::move(atlas), changed};
}

}  // namespace cutatlas
