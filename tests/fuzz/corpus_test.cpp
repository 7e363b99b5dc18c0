#include <gtest/gtest.h>

#include <filesystem>

#include "io/system/decode.h"
#include "tests/fuzz/targets.h"

namespace cutatlas {
namespace {

// The corpus holds a few seeds, and each input with which a fuzzer once found a fault.
TEST(FuzzCorpus, EveryInputIsTakenOrRefusedCleanly) {
  const std::filesystem::path corpus = CUTATLAS_SOURCE_DIR "/tests/fuzz/corpus";
  for (const FuzzTarget& target : kFuzzTargets) {
    int count = 0;
    for (const auto& file : std::filesystem::directory_iterator(corpus / target.name)) {
      EXPECT_NO_THROW(target.run(read_bytes(file.path(), 1U << 20U, "input"))) << file.path();
      ++count;
    }
    EXPECT_GT(count, 0) << target.name;
  }
}

}  // namespace
}  // namespace cutatlas
