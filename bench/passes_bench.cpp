// Plans of passes over a whole grid, beside the same dynamic programme over NLopt's SLSQP. The peer
// shares all that we share: each single pass is solved once, and one sweep serves every stock of a
// diameter. It gives only costs, where we also list each pass with its regime.
// It is also timed with a table of its own for each diameter.
// Usage: passes_bench bench/jobs/shaft-passes.toml. Prints seconds for the table as JSON.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "bench/cpu_time.h"
#include "bench/slsqp_peer.h"
#include "engine/model/outer_grid.h"
#include "engine/passes/plan_solver.h"
#include "io/job/load_job.h"

namespace cutatlas {
namespace {

// Lengths are in steps of 0.1 mm.
class PeerPlanner {
 public:
  // The least cost of each stock up to `most`.
  std::vector<double> costs(int diameter, int most) {
    std::vector<double> rough(most + 1, HUGE_VAL), whole = rough;
    rough[0] = 1;  // The handling.
    for (int done = 0; done < most; ++done) {
      if (rough[done] == HUGE_VAL) continue;
      for (int depth = 3; depth <= std::min(kDeepest, most - done); ++depth) {
        const auto offer = [&](double& best, bool finishes) {
          best = std::min(best, rough[done] + pass(diameter - 2 * done, depth, finishes));
        };
        if (depth >= 10) offer(rough[done + depth], false);
        if (depth <= 10) offer(whole[done + depth], true);
      }
    }
    return whole;
  }

  void forget() { std::fill(known_.begin(), known_.end(), 0); }

 private:
  static constexpr int kDeepest = 40, kWidest = 1400;

  double pass(int diameter, int depth, bool finishes) {
    double& cost = known_[(diameter * (kDeepest + 1) + depth) * 2 + (finishes ? 1 : 0)];
    if (cost > 0) return cost;
    const double d = diameter / 10.0;
    const double t = depth / 10.0;
    const double turn = std::numbers::pi * d / 1000;
    problem_.log_life = 5 * std::log(290 / (turn * std::pow(t, 0.15)));
    problem_.rows[0].bound = std::log(60 * d / (2000 * t));
    problem_.rows[1].bound = std::log(7.5 * 60000 / (2000 * t * turn));
    problem_.box = {{20, 0.05}, {2000, finishes ? 0.2 : 0.8}};
    problem_.start = {std::min(100 / turn, 2000.0), finishes ? 0.15 : 0.3};
    return cost = slsqp_.solve(problem_).criterion + 0.1;
  }

  PeerProblem problem_{.per_wear = 200 * (2 + 4),
                       .per_time = 200,
                       .life_powers = {-4, -0.75},
                       .rows = {{{0, 0.75}, 0}, {{1, 0.75}, 0}}};
  SlsqpPeer slsqp_{2};
  std::vector<double> known_ = std::vector<double>(std::size_t{2} * (kWidest + 1) * (kDeepest + 1));
};

int compare_plans(const char* path) {
  const Model model(load_job(path, {}));
  const Grid& grid = model.job().grid;
  const PointList list = outer_points(grid, 0, outer_count(grid));
  std::vector<double> our_costs, peer_costs;
  const double ours =
      least_cpu_seconds(20, [&] { our_costs = PlanSolver(model).solve(list.view()).objective; });

  const auto steps = [](double length) { return static_cast<int>(std::lround(10 * length)); };
  const std::vector<double>& stocks = grid[model.planning().value().stock].values;
  const auto plan_all = [&](bool diameters_share) {
    PeerPlanner planner;
    peer_costs.clear();
    for (const double diameter : grid[kDiameter].values) {
      if (!diameters_share) planner.forget();
      const std::vector<double> costs = planner.costs(steps(diameter), steps(stocks.back()));
      for (const double stock : stocks) peer_costs.push_back(costs[steps(stock)]);
    }
  };
  const double unshared = least_cpu_seconds(1, [&] { plan_all(false); });
  const double peer = least_cpu_seconds(3, [&] { plan_all(true); });
  std::size_t agreeing = 0;
  for (std::size_t i = 0; i < our_costs.size(); ++i) {
    const bool has_no_plan = std::isnan(our_costs[i]) && std::isinf(peer_costs[i]);
    agreeing += has_no_plan || std::abs(peer_costs[i] / our_costs[i] - 1) < 1e-5 ? 1 : 0;
  }
  fmt::print("{{\"ours\": {}, \"peer\": {}, \"unshared\": {}, \"count\": {}, \"agreeing\": {}}}\n",
             ours, peer, unshared, our_costs.size(), agreeing);
  return 0;
}

}  // namespace
}  // namespace cutatlas

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  return argc == 2 ? cutatlas::compare_plans(argv[1]) : 2;
}
