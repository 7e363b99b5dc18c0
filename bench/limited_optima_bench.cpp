// Least-cost optima at which a power-law limit binds, beside NLopt's SLSQP. Our time includes the
// job's formulas and the check of each answer; the peer is handed its coefficients ready.
// Usage: limited_optima_bench JOB [table.key=VALUE...]. Prints seconds for each optimum as JSON.
#include <fmt/core.h>

#include "bench/cpu_time.h"
#include "bench/slsqp_peer.h"
#include "engine/formula/scalar_evaluator.h"
#include "engine/model/outer_grid.h"
#include "engine/optimum/exact/relaxation.h"
#include "engine/optimum/solver.h"
#include "io/job/load_job.h"

namespace cutatlas {
namespace {

PointList limited_points(const Model& model) {
  const PointList all = sample_outer_points(model.job().grid, 50'000);
  Solver solver(model);
  const Optima& optima = solver.solve(all.view());
  PointList limited;
  for (std::size_t i = 0; i < optima.binding.size(); ++i) {
    if (optima.binding[i] != 0) limited.push_back(all.view().at(i));
  }
  return limited;
}

std::vector<PeerProblem> peer_problems(const Model& model, const Points& points) {
  const Analysis analysis(model, model.job().objective, true);
  const AnalysedPiece& piece = analysis.pieces.at(0);
  Relaxation relaxation(analysis, piece);
  BatchEvaluator batch(analysis.graph, relaxation.figure_nodes());
  const auto law = piece.structure.power_life.value_or(Structure::PowerLife{});
  const std::array nodes{law.factor, law.speed_power, law.feed_power};
  std::vector<PeerProblem> problems;
  for (std::size_t i = 0; i < points.count; ++i) {
    batch.set_points(points.slice(i, 1));
    relaxation.set_figures(batch, 0, 1);
    relaxation.solve(model.all_limits() & ~model.backstop(), {});
    const RelaxedProblem relaxed = relaxation.problem(0);
    PeerProblem problem{relaxed.per_wear, relaxed.per_time, relaxed.bell, 0, {},
                        relaxed.rows,     relaxed.box};
    const auto [low, high] = relaxed.box;
    if (relaxed.bell) {
      problem.start = {std::clamp(relaxed.bell->peak_speed, low[0], high[0]),
                       std::clamp(relaxed.bell->peak_feed, low[1], high[1])};
    } else {
      ScalarEvaluator figures(analysis.graph, nodes);
      figures.set_point(points.at(i));
      problem.log_life = std::log(figures[0]);
      problem.life_powers = {figures[1], figures[2]};
      problem.start = {std::sqrt(low[0] * high[0]), std::sqrt(low[1] * high[1])};
    }
    problems.push_back(problem);
  }
  return problems;
}

int compare_with_slsqp(const std::vector<std::string>& words) {
  const Model model(load_job(words.at(0), {words.begin() + 1, words.end()}));
  const PointList list = limited_points(model);
  const Points points = list.view();
  Solver solver(model);
  const double ours = least_cpu_seconds(40, [&] { solver.solve(points); });
  const Optima& optima = solver.solve(points);

  const std::vector<PeerProblem> problems = peer_problems(model, points);
  SlsqpPeer slsqp(problems.at(0).rows.size());
  std::vector<Regime> regimes(points.count);
  const double peer = least_cpu_seconds(2, [&] {
    for (std::size_t i = 0; i < points.count; ++i) regimes[i] = slsqp.solve(problems[i]).regime;
  });
  std::size_t agreeing = 0;
  for (std::size_t i = 0; i < points.count; ++i) {
    const double gap = std::abs(regimes[i].spindle_speed / optima.spindle_speed[i] - 1) +
                       std::abs(regimes[i].feed / optima.feed[i] - 1);
    agreeing += gap < 1e-4 ? 1 : 0;
  }
  const auto count = static_cast<double>(points.count);
  fmt::print("{{\"ours\": {}, \"peer\": {}, \"count\": {}, \"agreeing\": {}}}\n", ours / count,
             peer / count, points.count, agreeing);
  return 0;
}

}  // namespace
}  // namespace cutatlas

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  return cutatlas::compare_with_slsqp({argv + 1, argv + argc});
}
