// Jobs for tests.
#pragma once

#include <string>
#include <vector>

#include "io/job/load_job.h"

namespace cutatlas {

// One of tests/data/cases, such as "drilling-paper".
inline Job case_job(const std::string& name, const std::vector<std::string>& overrides = {}) {
  return load_job(std::string(CUTATLAS_SOURCE_DIR) + "/tests/data/cases/" + name + ".toml",
                  overrides);
}

}  // namespace cutatlas
