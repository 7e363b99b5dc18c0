// The fuzz targets. Each takes any bytes: it may refuse them, but must not crash or contradict
// itself. scripts/fuzz runs them under libFuzzer, and corpus_test.cpp replays what that has found.
#pragma once

#include <array>
#include <string_view>

namespace cutatlas {

void fuzz_formula(std::string_view bytes);
void fuzz_unit(std::string_view bytes);
void fuzz_table(std::string_view bytes);
void fuzz_job(std::string_view bytes);

struct FuzzTarget {
  std::string_view name;  // Also that of its folder in tests/fuzz/corpus.
  void (*run)(std::string_view bytes);
};

constexpr std::array<FuzzTarget, 4> kFuzzTargets{
    {{"formula", fuzz_formula}, {"unit", fuzz_unit}, {"table", fuzz_table}, {"job", fuzz_job}}};

}  // namespace cutatlas
