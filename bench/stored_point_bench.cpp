// Stored points through the shared C library, in random order, beside a call that does nothing.
// Prints seconds for each call, and the sum of the speeds, as JSON.
//   stored_point_bench ATLAS POINTS     where POINTS holds pairs of machinability and diameter
#include <fmt/core.h>

#include <array>
#include <cstdio>
#include <fstream>
#include <vector>

#include "bench/cpu_time.h"
#include "drivers/capi/cutatlas.h"

namespace cutatlas {
namespace {

int time_stored_points(const cutatlas_handle* atlas, const char* path) {
  std::vector<std::array<double, 2>> points;
  std::ifstream file(path);
  for (double k = 0, d = 0; file >> k >> d;) points.push_back({k, d});

  double sum = 0;
  const double ours = least_cpu_seconds(20, [&] {
    sum = 0;
    for (const auto& [machinability, diameter] : points) {
      cutatlas_regime regime;
      cutatlas_lookup(atlas, machinability, diameter, 0, &regime, sizeof regime);
      sum += regime.status == CUTATLAS_OPTIMAL ? regime.spindle_speed : 0;
    }
  });
  const double empty = least_cpu_seconds(20, [&] {
    for (std::size_t i = 0; i < points.size(); ++i) cutatlas_version();
  });
  fmt::print("{{\"ours\": {}, \"empty\": {}, \"sum\": {}}}\n", ours / points.size(),
             empty / points.size(), sum);
  return 0;
}

}  // namespace
}  // namespace cutatlas

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  cutatlas_handle* atlas = nullptr;
  if (argc != 3 || cutatlas_open(argv[1], nullptr, &atlas) != CUTATLAS_OK) {
    std::fprintf(stderr, "usage: stored_point_bench ATLAS POINTS\n%s\n", cutatlas_error());
    return 2;
  }
  const int status = cutatlas::time_stored_points(atlas, argv[2]);
  cutatlas_close(atlas);
  return status;
}
