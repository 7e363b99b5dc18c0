// The fragments that a job reaches, each read once.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>

#include "io/job/job_value.h"
#include "io/job/value_reader.h"

namespace cutatlas {

constexpr std::size_t kMaxJobFileBytes = 1U << 20U;

// What sets the name of a user's file apart from one of the library, in a stored job.
constexpr std::string_view kStoredFilePrefix = "./";

struct Fragment {
  std::string name;  // In the library, or its path.
  bool from_library = false;
  JobValue body;
  std::size_t bytes = 0;

  [[nodiscard]] bool is_in(std::string_view folder) const {
    return from_library && name.starts_with(folder);
  }
};

// Reads, decodes and parses a job or fragment, and tells `reader` its folder. Throws InputError.
[[nodiscard]] JobValue read_job_file(const std::filesystem::path& path, std::string_view what,
                                     ValueReader& reader);

// Threads may share it. Fragments stay where they are for as long as it lives.
class FragmentStore {
 public:
  // `path` is the job's own, or empty; `reader` has read it.
  FragmentStore(Fragment job, const std::filesystem::path& path, ValueReader reader);

  [[nodiscard]] const Fragment& job() const { return *job_; }

  // One that a stored job carries. It takes the place of the library's.
  void restore(JobValue body);

  // What an include or a label names; `what` is for messages. Throws InputError.
  [[nodiscard]] const Fragment& open(const JobValue& item, std::string_view what) const;

  // Paths in this source start from the working folder.
  void allow_paths(const std::shared_ptr<const Source>& source) const;

  // One that knows the folder of each file read so far, and has their warnings.
  [[nodiscard]] ValueReader reader() const;

 private:
  const Fragment& find_or_read(const JobValue& item, std::string_view what) const;

  mutable std::mutex mutex_;
  mutable ValueReader reader_;
  mutable std::map<std::string, Fragment> fragments_;  // By library name, or by absolute path.
  mutable std::map<std::pair<std::shared_ptr<const Source>, std::string>, const Fragment*> opened_;
  Fragment* job_;
};

}  // namespace cutatlas
