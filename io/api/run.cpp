#include "io/api/run.h"

#include <fmt/core.h>

#include <utility>

#include "engine/atlas/member_plans.h"
#include "io/answer/run_summary.h"
#include "io/atlas/job_or_atlas.h"
#include "io/job/load_job.h"

namespace cutatlas {

AtlasRun::AtlasRun(const JobSource& source, const Warn& warn)
    : plan_(open_family(source.path, source.overrides).family) {
  warn(plan_.members() != nullptr ? plan_.members()->warnings() : plan_.model().job().warnings);
}

AtlasRun AtlasRun::of_shards(const std::vector<std::filesystem::path>& paths) {
  return AtlasRun(AtlasReader(paths.at(0), AcceptShards::yes).family());
}

AtlasRun AtlasRun::of_text(std::string job, std::string name) {
  return AtlasRun(parse_family(std::move(job), std::move(name)));
}

WriteSummary AtlasRun::write(const WriteOptions& options, TileSupply& supply) const {
  try {
    return write_atlas(plan_, options, supply);
  } catch (const Resumable& error) {
    throw WorkError(
        fmt::format("{}\n  the work so far is saved; to go on, repeat the command with --resume",
                    error.what()));
  }
}

std::string AtlasRun::summarise(const std::filesystem::path& atlas, const Warn& warn) const {
  RunSummary summary = summarise_run(AtlasReader(atlas), plan_);
  warn(summary.warnings);
  return std::move(summary.text);
}

}  // namespace cutatlas
