#include "engine/study/robust_search.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

#include "engine/optimum/global/branch_and_bound.h"
#include "engine/optimum/problem/analysis.h"

namespace cutatlas {
namespace {

constexpr std::size_t kRobustBudget = 10'000;  // Regions, each over all the samples.
constexpr double kFarFromLimit = 0.01;         // Newton's method needs no limit further off.

struct Blamed : Enclosure {
  double culprit;
};

Blamed blamed(const Enclosures* registers, std::uint32_t source, std::size_t lane) {
  return {{registers, {source}, lane}, registers[source].culprit[lane]};
}

void put(const Blamed& value, Enclosures& to, std::size_t lane) {
  to.low[lane] = value.low;
  to.high[lane] = value.high;
  to.slope_x[lane] = value.slope[0];
  to.slope_y[lane] = value.slope[1];
  to.below[lane] = value.below;
  to.above[lane] = value.above;
  to.culprit[lane] = value.culprit;
}

Blamed level(double low, double high) { return {{low, high, {0, 0}, low, high}, 0}; }

// The mean over the samples in which a value is defined.
class MeanEnclosure {
 public:
  void add(const Blamed& one) {
    if (one.low == HUGE_VAL) return;
    ++count_;
    sum_.low += one.low;
    sum_.high += one.high;
    sum_.slope = moved(sum_.slope, one.slope, 1);
    sum_.below += one.below;
    sum_.above += one.above;
    lowest_ = std::min(lowest_, one.low);
    doubtful_ = doubtful_ || one.may_be_undefined();
    if (one.above - one.below <= thickest_) return;
    thickest_ = one.above - one.below;
    sum_.culprit = one.culprit;
  }

  [[nodiscard]] Blamed mean() const {
    if (count_ == 0) return level(HUGE_VAL, -HUGE_VAL);
    const double share = 1.0 / count_;
    const Blamed mean{{sum_.low * share, sum_.high * share, moved({0, 0}, sum_.slope, share),
                       sum_.below * share, sum_.above * share},
                      sum_.culprit};
    const bool overflows =
        !std::isfinite(mean.steepness()) || !(mean.low < HUGE_VAL && mean.below < HUGE_VAL);
    if (!doubtful_ && !overflows) return mean;
    return {{lowest_, HUGE_VAL, {0, 0}, -HUGE_VAL, HUGE_VAL}, sum_.culprit};
  }

 private:
  Blamed sum_ = level(0, 0);
  std::size_t count_ = 0;
  double lowest_ = HUGE_VAL, thickest_ = -1;
  bool doubtful_ = false;
};

// A limit must hold in enough of the samples that no other limit has lost, so a quantile of its
// values there must not be above 0.
class QuantileEnclosure {
 public:
  void clear() {
    near_.clear();
    met_ = 0;
  }

  void add(const Blamed& one) {
    const double far = kFarFromLimit * one.steepness();
    if (one.high < -far && !one.may_be_undefined()) {
      ++met_;
    } else if (one.low <= far + kFeasibilityTolerance) {
      near_.push_back(one);
    }
  }

  // Each sample's planes are tilted to the slope of the one that decides at the centre.
  [[nodiscard]] Blamed quantile(std::size_t needed, Vec2 half) {
    if (met_ >= needed) return level(-1, -1);
    if (met_ + near_.size() < needed) return level(HUGE_VAL, -HUGE_VAL);
    const auto middle = [](const Blamed& one) {
      return std::isfinite(one.value()) ? one.value() : one.low;
    };
    const std::size_t rank = needed - met_ - 1;
    const double deciding_value = ranked(rank, middle);
    const Blamed deciding = *std::find_if(near_.begin(), near_.end(), [&](const Blamed& one) {
      return middle(one) == deciding_value;
    });
    const auto tilt = [&](const Blamed& one) {
      return std::abs(one.slope[0] - deciding.slope[0]) * half[0] +
             std::abs(one.slope[1] - deciding.slope[1]) * half[1];
    };
    Blamed result = deciding;
    result.low = ranked(rank, [](const Blamed& one) { return one.low; });
    result.high = HUGE_VAL;
    result.below = ranked(rank, [&](const Blamed& one) { return one.below - tilt(one); });
    result.above = ranked(rank, [&](const Blamed& one) { return one.above + tilt(one); });
    if (result.above - result.below > 2 * (deciding.above - deciding.below))
      result.culprit = half[1] > half[0] ? 1 : 0;
    return result;
  }

 private:
  template <class Figure>
  double ranked(std::size_t rank, const Figure& figure) {
    figures_.resize(near_.size());
    std::transform(near_.begin(), near_.end(), figures_.begin(), figure);
    std::nth_element(figures_.begin(), figures_.begin() + rank, figures_.end());
    return figures_[rank];
  }

  std::vector<Blamed> near_;
  std::vector<double> figures_;
  std::size_t met_ = 0;
};

// Here the samples fill the lanes, one region at a time.
class RobustLandscape : public Landscape {
 public:
  RobustLandscape(const Model& job, RegimeTrial& trial, const Points& samples, std::size_t needed)
      : Landscape(job, job.graph(), {&job.objective().node, 1}),
        sign(is_maximised(job.job().objective) ? -1 : 1),
        trial_(trial),
        count_(samples.count),
        needed_(needed) {
    in_logs = false;
    lanes = 4;
    model.lower(samples);
    model.add_limits(job.all_limits());
    model.finish(sign > 0 ? model.part(0) : model.algebra.apply(Op::negate, model.part(0)));
    const IntervalProgram& program = model.algebra.program;
    summary_.resize(program.register_count());
    const auto note = [&](std::uint32_t source) {
      if (!program.facts(source).uncertain) certain_.push_back(source);
    };
    note(model.loss.source);
    for (const Inequality& limit : model.limits) {
      note(limit.source);
      if (program.facts(limit.source).uncertain) uncertain_.push_back(limit);
    }
    for (const Seam& seam : program.seams()) {
      if (!program.is_kept(seam.out)) continue;
      note(seam.source);
      note(seam.out);
    }
    quantiles_.resize(uncertain_.size());
  }

  const Enclosures* survey(std::span<const Region> regions) override {
    for (std::size_t lane = 0; lane < regions.size(); ++lane) summarise(regions[lane], lane);
    return summary_.data();
  }

  void judge(std::span<const Regime> regimes, double* losses) override {
    for (const Regime regime : regimes) {
      const auto [objective, feasible] = trial_.run(regime);
      *losses++ = feasible >= needed_ && !std::isnan(objective) ? sign * objective : HUGE_VAL;
    }
  }

  const double sign;  // Of the objective in the loss.

 private:
  void summarise(const Region& region, std::size_t lane) {
    IntervalProgram& program = model.algebra.program;
    std::array<Region, kBoxLanes> copies;
    copies.fill(region);
    program.run(copies);
    const Enclosures* registers = program.registers();
    for (const std::uint32_t source : certain_)
      put(blamed(registers, source, 0), summary_[source], lane);

    MeanEnclosure loss;
    for (QuantileEnclosure& quantile : quantiles_) quantile.clear();
    for (std::size_t first = 0; first < count_; first += kBoxLanes) {
      model.load_samples(first);
      program.run_uncertain(kBoxLanes);
      for (std::size_t i = 0; i < std::min(kBoxLanes, count_ - first); ++i) {
        loss.add(blamed(registers, model.loss.source, i));
        add_sample(registers, i);
      }
    }
    put(loss.mean(), summary_[model.loss.source], lane);
    const Vec2 half = moved({0, 0}, moved(region.high, region.low, -1), 0.5);
    for (std::size_t i = 0; i < uncertain_.size(); ++i)
      put(quantiles_[i].quantile(needed_, half), summary_[uncertain_[i].source], lane);
  }

  void add_sample(const Enclosures* registers, std::size_t lane) {
    const auto is_lost = [&](const Inequality& limit) {
      return registers[limit.source].low[lane] > limit.slack;
    };
    const auto lost = std::count_if(uncertain_.begin(), uncertain_.end(), is_lost);
    for (std::size_t i = 0; i < uncertain_.size() && lost < 2; ++i) {
      if (lost == 0 || is_lost(uncertain_[i]))
        quantiles_[i].add(blamed(registers, uncertain_[i].source, lane));
    }
  }

  RegimeTrial& trial_;
  std::size_t count_, needed_;
  std::vector<std::uint32_t> certain_;  // The registers that a search reads and no sample changes.
  std::vector<Inequality> uncertain_;
  std::vector<QuantileEnclosure> quantiles_;
  std::vector<Enclosures> summary_;
};

}  // namespace

RobustRegime find_robust_regime(const Model& model, RegimeTrial& trial, const Points& samples,
                                std::size_t needed) {
  const Machine& machine = model.job().machine;
  Choices choices;
  if (!machine.spindle_speed.steps.empty()) choices[0] = machine.spindle_speed.steps;
  if (!machine.feed.steps.empty()) choices[1] = machine.feed.steps;
  trial.set_samples(samples);
  RobustLandscape landscape(model, trial, samples, needed);
  const Minimum least = BranchAndBound().minimise(landscape, choices, kRobustBudget);
  if (!least.regime) return {Status::infeasible, least.bound == HUGE_VAL ? 0.0 : 1.0};

  const double most = landscape.sign > 0 ? 1 : std::numeric_limits<double>::max();
  const double gap = std::clamp((least.loss - least.bound) / std::abs(least.loss), 0.0, most);
  if (!is_within_reach(*least.regime)) return {Status::unbounded, gap};
  return {Status::optimal, gap, *least.regime, landscape.sign * least.loss};
}

}  // namespace cutatlas
