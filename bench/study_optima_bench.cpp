// NLopt's SLSQP on an even sample of the scenarios in an atlas, which must have a bell law and no
// binding limit. The peer is handed its coefficients ready, and writes no file.
// Usage: study_optima_bench ATLAS. Prints its seconds for each optimum as JSON.
#include <fmt/core.h>

#include "bench/cpu_time.h"
#include "bench/slsqp_peer.h"
#include "engine/formula/scalar_evaluator.h"
#include "engine/model/outer_grid.h"
#include "engine/study/scenario_grid.h"
#include "io/atlas/atlas_reader.h"
#include "io/study/study_results.h"

namespace cutatlas {
namespace {

constexpr std::size_t kEvery = 53;  // A prime, so the sample meets every value of every axis.

int compare_scenarios_with_slsqp(const char* path) {
  const AtlasReader atlas(path);
  const Model model(atlas.job());
  const ScenarioGrid grid(model.job().study.value());
  const Model varied(model.job(), grid.free_inputs());
  const BellNodes bell = varied.bell().value();
  const Criterion criterion = varied.criterion(model.job().objective);
  ScalarEvaluator figures(
      varied.graph(),
      std::array{criterion.per_wear, criterion.per_time, bell.peak_life, bell.peak_speed,
                 bell.peak_feed, bell.speed_width, bell.feed_width});
  std::vector<PeerProblem> problems;
  std::vector<Regime> ours;
  std::size_t count = 0;
  for_each_scenario(atlas, model,
                    [&](std::size_t outer, std::size_t scenario, const ScenarioResult& result) {
                      if (count++ % kEvery != 0) return;
                      Point point = outer_point(model.job().grid, outer);
                      for (std::size_t i = 0; i < grid.inputs().size(); ++i)
                        point.inputs.push_back(grid.value(i, scenario));
                      figures.set_point(point);
                      problems.push_back(
                          {.per_wear = figures[0],
                           .per_time = figures[1],
                           .bell = Bell{figures[2], figures[3], figures[4], figures[5], figures[6]},
                           .start = {figures[3], figures[4]}});
                      ours.push_back({result.spindle_speed, result.feed});
                    });

  SlsqpPeer slsqp;
  std::vector<Regime> theirs(problems.size());
  const double seconds = least_cpu_seconds(3, [&] {
    for (std::size_t i = 0; i < problems.size(); ++i) theirs[i] = slsqp.solve(problems[i]).regime;
  });
  std::size_t agreeing = 0;
  for (std::size_t i = 0; i < problems.size(); ++i) {
    const double gap = std::abs(theirs[i].spindle_speed / ours[i].spindle_speed - 1) +
                       std::abs(theirs[i].feed / ours[i].feed - 1);
    agreeing += gap < 1e-4 ? 1 : 0;
  }
  fmt::print("{{\"peer\": {}, \"count\": {}, \"sampled\": {}, \"agreeing\": {}}}\n",
             seconds / problems.size(), count, problems.size(), agreeing);
  return 0;
}

}  // namespace
}  // namespace cutatlas

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  return argc == 2 ? cutatlas::compare_scenarios_with_slsqp(argv[1]) : 2;
}
