// From a job to its atlas.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "engine/atlas/atlas_plan.h"
#include "io/api/request.h"
#include "io/atlas/write_atlas.h"
#include "io/system/input_log.h"

namespace cutatlas {

// A job that is checked and planned. While it lives, no file that it read can be an output.
class AtlasRun {
 public:
  // Each throws InputError for a faulty job. An atlas stands for its own job.
  AtlasRun(const JobSource& source, const Warn& warn);
  [[nodiscard]] static AtlasRun of_shards(const std::vector<std::filesystem::path>& paths);
  [[nodiscard]] static AtlasRun of_text(std::string job, std::string name);

  [[nodiscard]] const AtlasPlan& plan() const { return plan_; }

  // Throws as `write_atlas` does, and says how to go on where the work is saved.
  WriteSummary write(const WriteOptions& options, TileSupply& supply) const;

  // What the finished atlas holds, for people.
  [[nodiscard]] std::string summarise(const std::filesystem::path& atlas, const Warn& warn) const;

 private:
  explicit AtlasRun(const std::shared_ptr<const Family>& family) : plan_(family) {}

  InputLog inputs_;
  AtlasPlan plan_;
};

}  // namespace cutatlas
