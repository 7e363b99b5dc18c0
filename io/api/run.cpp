#include "io/api/run.h"

#include <fmt/core.h>

#include <utility>

#include "io/answer/run_summary.h"
#include "io/atlas/job_or_atlas.h"
#include "io/atlas/shard_supply.h"
#include "io/job/load_job.h"

namespace cutatlas {

AtlasRun::AtlasRun(const JobSource& source, const Warn& warn)
    : model_(open_job_or_atlas(source.path, source.overrides).job) {
  warn(model_.job().warnings);
}

AtlasRun::AtlasRun(Job job) : model_(std::move(job)) {}

AtlasRun AtlasRun::of_shards(const std::vector<std::filesystem::path>& paths) {
  return AtlasRun(job_of_shards(paths));
}

AtlasRun AtlasRun::of_text(std::string job, std::string name) {
  return AtlasRun(parse_job(std::move(job), std::move(name)));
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
