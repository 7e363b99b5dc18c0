// proof_bench JOB [KEY=VALUE...]: the CPU time of one proved optimum, from a compiled model.
#include <fmt/core.h>

#include <string>
#include <vector>

#include "bench/cpu_time.h"
#include "engine/model/outer_grid.h"
#include "engine/optimum/solver.h"
#include "io/job/load_job.h"

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  using namespace cutatlas;
  const std::vector<std::string> words(argv + 1, argv + argc);
  const Model model(load_job(words.at(0), {words.begin() + 1, words.end()}));
  const Point point = outer_point(model.job().grid, 0);
  Optima optima;
  const double whole =
      least_cpu_seconds(20, [&] { optima = Solver(model).solve(Points::repeat(point)); });
  Solver solver(model);
  const double again = least_cpu_seconds(20, [&] { solver.solve(Points::repeat(point)); });
  fmt::print("{{\"seconds\": {}, \"again\": {}, \"objective\": {}, \"gap\": {}}}\n", whole, again,
             optima.objective[0], optima.gap[0]);
}
