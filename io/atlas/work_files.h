// The two files beside an atlas while it is written: ATLAS.partial and ATLAS.checkpoint.
#pragma once

#include <filesystem>

#include "io/system/file.h"
#include "io/system/output_file.h"

namespace cutatlas {

// Holds a lock on them for as long as it lives; the system drops it if the process dies. At the
// end they are removed, unless there is a checkpoint from which another run can go on.
class WorkFiles {
 public:
  // Throws WorkError if another run holds them. Where a disk has no locks, files that are already
  // there count as held, unless `take_over` says that their run has ended.
  WorkFiles(const OutputTarget& target, bool take_over);
  WorkFiles(const WorkFiles&) = delete;
  WorkFiles& operator=(const WorkFiles&) = delete;
  ~WorkFiles();

  [[nodiscard]] const File& partial() const { return partial_; }
  [[nodiscard]] const File& checkpoint() const { return checkpoint_; }
  [[nodiscard]] const std::filesystem::path& checkpoint_path() const { return checkpoint_path_; }
  [[nodiscard]] std::filesystem::path folder() const { return partial_path_.parent_path(); }

  void clear() const;  // Forgets the earlier run.
  void publish();      // Syncs the partial file, and gives it the name of the atlas.

 private:
  void lock_checkpoint(bool take_over);

  OutputTarget target_;
  std::filesystem::path partial_path_, checkpoint_path_;
  File partial_, checkpoint_;
  bool published_ = false;
};

}  // namespace cutatlas
