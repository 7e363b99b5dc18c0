#include "engine/study/robust_search.h"

#include <nlopt.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>

namespace cutatlas {
namespace {

using Decisions = std::array<double, 2>;  // The spindle speed and the feed.

constexpr std::size_t kScreeningSamples = 256;  // Enough to choose where to start.
constexpr std::size_t kSeedGrid = 7;
constexpr double kReach = 7;        // How far beyond the seeds the search goes, in logarithms.
constexpr double kWorstLoss = 1e3;  // Above the logarithm of any double.

struct Candidate {
  Decisions at{};
  double objective = 0;
  double loss = kWorstLoss;  // The logarithm of the objective, turned so that less is better.
  double excess = std::numeric_limits<double>::infinity();  // 0 if it is feasible.

  bool operator<(const Candidate& other) const {
    return std::pair(excess, loss) < std::pair(other.excess, other.loss);
  }
};

class RobustSearch {
 public:
  RobustSearch(const Job& job, RegimeTrial& trial, std::size_t samples,
               std::span<const Regime> seeds)
      : trial_(trial), samples_(samples), sign_(is_maximised(job.objective) ? -1 : 1) {
    for (const Regime& seed : seeds) seeds_.push_back({seed.spindle_speed, seed.feed});
    low_ = high_ = seeds_.front();
    for (std::size_t axis = 0; axis < 2; ++axis) {
      for (const Decisions& seed : seeds_) {
        low_[axis] = std::min(low_[axis], seed[axis]);
        high_[axis] = std::max(high_[axis], seed[axis]);
      }
      const Drive& drive = axis == 0 ? job.machine.spindle_speed : job.machine.feed;
      if (drive.steps.empty()) free_.push_back(axis);
    }
  }

  // `steps` holds the stepped decisions.
  Candidate best_with(Decisions steps) {
    best_ = {};
    judge(free_.empty() ? steps : best_start(steps), samples_);
    if (free_.empty()) return best_;
    // COBYLA's simplex can collapse along a limit; a fresh one gets it going again.
    double stride = 0.1;
    for (int round = 0; round < 4; ++round, stride = 0.01) {
      const Candidate before = best_;
      descend(stride);
      if (round > 0 && best_.loss > before.loss - 1e-7 && best_.excess >= before.excess / 2) break;
    }
    return best_;
  }

  [[nodiscard]] bool is_at_the_edge(Decisions at) const {
    return std::any_of(free_.begin(), free_.end(), [&](std::size_t axis) {
      return std::max(std::log(at[axis] / high_[axis]), std::log(low_[axis] / at[axis])) >
             0.99 * kReach;
    });
  }

 private:
  const Candidate& judge(Decisions at, std::size_t samples) {
    last_trial_ = &trial_.run({at[0], at[1]}, samples);
    const double loss = sign_ * std::log(last_trial_->objective);
    last_ = {at, last_trial_->objective,
             std::isnan(loss) ? kWorstLoss : std::clamp(loss, -kWorstLoss, kWorstLoss),
             last_trial_->is_feasible() ? 0 : last_trial_->worst_excess};
    if (samples == samples_) best_ = std::min(best_, last_);
    return last_;
  }

  Decisions best_start(Decisions steps) {
    Candidate best;
    const auto screen = [&](Decisions seed) {
      for (const std::size_t axis : free_) steps[axis] = seed[axis];
      best = std::min(best, judge(steps, std::min(samples_, kScreeningSamples)));
    };
    for (const Decisions& seed : seeds_) screen(seed);
    // Caution mostly means going slower than any one sample would.
    const auto line = [&](std::size_t axis, std::size_t index) {
      const double from = low_[axis] / 2;
      return from * std::pow(1.2 * high_[axis] / from, index / (kSeedGrid - 1.0));
    };
    for (std::size_t i = 0; i < kSeedGrid; ++i) {
      if (free_.size() == 1) screen({line(0, i), line(1, i)});
      for (std::size_t j = 0; j < kSeedGrid && free_.size() == 2; ++j) {
        screen({line(0, i), line(1, j)});
      }
    }
    return best.at;
  }

  void move_to(const double* logarithms) {
    Decisions at = best_.at;
    for (std::size_t i = 0; i < free_.size(); ++i) at[free_[i]] = std::exp(logarithms[i]);
    if (at != last_.at) judge(at, samples_);
  }

  static double loss(unsigned /*size*/, const double* at, double* /*gradient*/, void* self) {
    auto& search = *static_cast<RobustSearch*>(self);
    search.move_to(at);
    return search.last_.loss;
  }

  static void excesses(unsigned count, double* results, unsigned /*size*/, const double* at,
                       double* /*gradients*/, void* self) {
    auto& search = *static_cast<RobustSearch*>(self);
    search.move_to(at);
    std::copy_n(search.last_trial_->excesses.begin(), count, results);
  }

  // A quantile of samples has no useful gradient, so the search uses none.
  void descend(double stride) {
    const std::unique_ptr<std::remove_pointer_t<nlopt_opt>, decltype(&nlopt_destroy)> optimiser(
        nlopt_create(NLOPT_LN_COBYLA, free_.size()), nlopt_destroy);
    if (!optimiser) throw std::bad_alloc();
    Decisions at{}, least{}, most{};
    for (std::size_t i = 0; i < free_.size(); ++i) {
      least[i] = std::log(low_[free_[i]]) - kReach;
      most[i] = std::log(high_[free_[i]]) + kReach;
      at[i] = std::clamp(std::log(best_.at[free_[i]]), least[i], most[i]);
    }
    nlopt_set_lower_bounds(optimiser.get(), least.data());
    nlopt_set_upper_bounds(optimiser.get(), most.data());
    nlopt_set_min_objective(optimiser.get(), loss, this);
    nlopt_add_inequality_mconstraint(optimiser.get(), trial_.excess_count(), excesses, this,
                                     nullptr);
    nlopt_set_initial_step1(optimiser.get(), stride);
    nlopt_set_xtol_abs1(optimiser.get(), 1e-5);
    nlopt_set_maxeval(optimiser.get(), 300);
    double value = 0;
    nlopt_optimize(optimiser.get(), at.data(), &value);  // `judge` has kept the best point.
  }

  RegimeTrial& trial_;
  std::size_t samples_;
  double sign_;
  std::vector<Decisions> seeds_;
  Decisions low_{}, high_{};  // Of the seeds.
  std::vector<std::size_t> free_;
  Candidate last_, best_;
  const TrialResult* last_trial_ = nullptr;
};

}  // namespace

RobustRegime find_robust_regime(const Job& job, RegimeTrial& trial, std::size_t samples,
                                std::span<const Regime> seeds) {
  const auto steps_of = [](const Drive& drive) {
    return drive.steps.empty() ? std::vector<double>{1} : drive.steps;
  };
  RobustSearch search(job, trial, samples, seeds);
  Candidate best;
  for (const double speed : steps_of(job.machine.spindle_speed)) {
    for (const double feed : steps_of(job.machine.feed)) {
      best = std::min(best, search.best_with({speed, feed}));
    }
  }
  if (best.excess > 0) return {Status::infeasible};
  if (search.is_at_the_edge(best.at)) return {Status::unbounded};
  return {Status::optimal, {best.at[0], best.at[1]}, best.objective};
}

}  // namespace cutatlas
