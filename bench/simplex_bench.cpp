// The simplex kernel beside GLPK, on the five-row programme of interrupted turning inside a
// machine's ranges, with every coefficient scattered. Prints seconds for each programme as JSON.
#include <fmt/core.h>

#include "bench/cpu_time.h"
#include "tests/support/programmes.h"

namespace cutatlas {
namespace {

ProgrammeBatch turning_programmes(std::size_t count) {
  // In ln v and ln S: finish, life, wear, heat, force, and the four ends of the machine.
  const std::vector<std::array<double, 3>> rows{
      {-0.83, 0.48, -4.42}, {0.20, 0.16, 0.59},  {0.20, 0.14, 0.67},
      {0.16, 0.35, -0.04},  {0.12, 0.42, -0.33}, {-1, 0, -0.45},
      {1, 0, 5.53},         {0, -1, 3.91},       {0, 1, -0.69}};
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> scatter(-0.1, 0.1);
  ProgrammeBatch batch(rows.size(), count);
  for (std::size_t lane = 0; lane < count; ++lane) {
    for (auto& column : batch.goal) column[lane] = 1;
    for (std::size_t r = 0; r < rows.size(); ++r) {
      for (std::size_t i = 0; i < 3; ++i)
        batch.rows[r][i][lane] = rows[r][i] * (1 + scatter(random));
    }
  }
  return batch;
}

int compare_with_glpk() {
  constexpr std::size_t kCount = 10'000;
  ProgrammeBatch batch = turning_programmes(kCount);
  const double ours = least_cpu_seconds(50, [&] { batch.solve(); });

  Glpk glpk(batch.rows.size());
  double peer = 1e300;
  std::size_t disagreements = 0;
  for (const bool warm : {false, true}) {  // GLPK gets the faster of its two ways.
    peer = std::min(peer, least_cpu_seconds(3, [&] {
                      for (std::size_t lane = 0; lane < kCount; ++lane) {
                        const ProgrammeStatus status = glpk.solve(batch, lane, warm);
                        const bool same = status == batch.status[lane] &&
                                          (status != ProgrammeStatus::optimal ||
                                           std::abs(glpk.value() - batch.value(lane)) < 1e-7);
                        disagreements += same ? 0 : 1;
                      }
                    }));
  }
  fmt::print("{{\"ours\": {}, \"peer\": {}, \"disagreements\": {}}}\n", ours / kCount,
             peer / kCount, disagreements);
  return disagreements == 0 ? 0 : 1;
}

}  // namespace
}  // namespace cutatlas

int main() { return cutatlas::compare_with_glpk(); }  // NOLINT(bugprone-exception-escape)
