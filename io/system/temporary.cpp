#include "io/system/temporary.h"

#include <fmt/format.h>

#include <random>
#include <set>

namespace cutatlas {
namespace {

struct Temporaries {
  std::recursive_mutex lock;
  std::set<std::filesystem::path> paths;
};

// Never destroyed, since a signal may come while the process exits.
Temporaries& temporaries() {
  static auto* const all = new Temporaries;
  return *all;
}

}  // namespace

// Short whatever the output's name, so that any name that fits the file system can be written.
Temporary::Temporary(const std::filesystem::path& folder) {
  std::random_device random;
  path_ = folder / fmt::format(".cutatlas-{:08x}{:08x}.tmp", random(), random());
  const auto held = hold_temporaries();
  temporaries().paths.insert(path_);
}

Temporary::~Temporary() {
  const auto held = hold_temporaries();
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
  temporaries().paths.erase(path_);
}

std::unique_lock<std::recursive_mutex> hold_temporaries() {
  return std::unique_lock(temporaries().lock);
}

void abandon_temporaries() {
  temporaries().lock.lock();
  std::error_code ignored;
  for (const auto& path : temporaries().paths) std::filesystem::remove_all(path, ignored);
}

}  // namespace cutatlas
