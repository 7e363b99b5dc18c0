// A small job to vary, and a folder of files to include.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "io/job/load_job.h"
#include "tests/support/scratch_folder.h"

namespace cutatlas::job_fixture {

inline const std::string kSmallJob = R"(format = 1
include = ["drilling/hss-stainless"]
grid.diameter = 8
economics.tool_price = 50
)";

// The small job with more lines, and with overrides.
inline Job job_with(const std::string& lines, const std::vector<std::string>& overrides = {}) {
  return parse_job(kSmallJob + lines, "job.toml", overrides);
}

// The message with which `load` fails.
template <typename Load>
std::string refusal_of(Load load) {
  try {
    static_cast<void>(load());
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

inline std::string refusal(const std::string& lines,
                           const std::vector<std::string>& overrides = {}) {
  return refusal_of([&] { return job_with(lines, overrides); });
}

class JobFolder : public ScratchFolder {
 public:
  // A job of these includes and lines.
  [[nodiscard]] Job load(const std::string& includes, const std::string& lines = "") const {
    return load_job(write("job.toml", "include = ['drilling/hss-stainless', " + includes +
                                          "]\ngrid.diameter = 8\neconomics.tool_price = 50\n" +
                                          lines));
  }
};

}  // namespace cutatlas::job_fixture
