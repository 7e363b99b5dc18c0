#include "io/system/input_log.h"

#include <cstddef>
#include <mutex>
#include <set>

namespace cutatlas {
namespace {

struct NotedInputs {
  std::mutex lock;
  std::size_t logs = 0;
  std::set<std::filesystem::path> paths;
};

NotedInputs& noted_inputs() {
  static NotedInputs inputs;
  return inputs;
}

}  // namespace

InputLog::InputLog() {
  const std::scoped_lock held(noted_inputs().lock);
  ++noted_inputs().logs;
}

InputLog::~InputLog() {
  const std::scoped_lock held(noted_inputs().lock);
  if (--noted_inputs().logs == 0) noted_inputs().paths.clear();
}

void InputLog::note(const std::filesystem::path& path) {
  const std::scoped_lock held(noted_inputs().lock);
  if (noted_inputs().logs > 0) noted_inputs().paths.insert(path);
}

std::vector<std::filesystem::path> InputLog::paths() {
  const std::scoped_lock held(noted_inputs().lock);
  return {noted_inputs().paths.begin(), noted_inputs().paths.end()};
}

}  // namespace cutatlas
