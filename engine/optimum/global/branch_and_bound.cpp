#include "engine/optimum/global/branch_and_bound.h"

#include <algorithm>
#include <cmath>

#include "engine/optimum/global/polish.h"
#include "engine/optimum/global/polygon.h"
#include "engine/optimum/problem/analysis.h"

namespace cutatlas {
namespace {

constexpr double kSoughtGap = 1e-7;
constexpr double kPolishAllowance = 8e-7;  // What keeping clear of an open border may cost.
constexpr double kNarrowestRegion = 1e-12;
constexpr std::size_t kNoCulprit = ~std::size_t{0};

// How far a trial regime keeps inside an inequality, by `Inequality::Edge`.
constexpr std::array kTrialClearance{0.0, kClosedMargin, 1e-9};

double rise_over(Vec2 slope, Vec2 half) {
  return std::abs(slope[0]) * half[0] + std::abs(slope[1]) * half[1];
}

}  // namespace

bool BranchAndBound::Later::operator()(const Waiting& a, const Waiting& b) const {
  return by_size ? a.size < b.size : a.bound > b.bound || (a.bound == b.bound && a.size > b.size);
}

Minimum BranchAndBound::minimise(Landscape& landscape, const Choices& choices, std::size_t budget,
                                 double known) {
  landscape_ = &landscape;
  best_ = {.loss = known};
  cutoff_ = known < HUGE_VAL ? known - kSoughtGap * landscape.unit(known) : known;
  has_freedom_ = !choices[0] || !choices[1];
  surveyed_ = 0;
  later_ = {false};
  heap_.clear();
  assumptions_.clear();
  plant(choices);
  budget += heap_.size();
  while (!heap_.empty() && surveyed_ < budget) {
    // A place whose bound never rises must not keep the search from all the others.
    const bool by_size = surveyed_ > budget / 8 && surveyed_ < budget / 3;
    if (by_size != later_.by_size) {
      later_ = {by_size};
      std::make_heap(heap_.begin(), heap_.end(), later_);
    }
    run_round(std::min(landscape.lanes, budget - surveyed_));
  }
  for (const Waiting& waiting : heap_) best_.bound = std::min(best_.bound, waiting.bound);
  best_.bound = std::min(best_.bound, cutoff_);
  if (best_.regime && has_freedom_) finish(choices);
  return best_;
}

void BranchAndBound::plant(const Choices& choices) {
  std::array<std::vector<Vec2>, 2> ranges;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    if (!choices[axis]) ranges[axis].push_back({-kReach, kReach});
    for (const double step : choices[axis].value_or(std::span<const double>{})) {
      ranges[axis].push_back({std::log(step), std::log(step)});
    }
    // A step is set exactly, whatever else lies as near.
    if (choices[axis])
      landscape_->model.algebra.landmarks[axis].assign(choices[axis]->begin(),
                                                       choices[axis]->end());
  }
  for (const Vec2 x : ranges[0]) {
    for (const Vec2 y : ranges[1]) wait({-HUGE_VAL, 0, {{x[0], y[0]}, {x[1], y[1]}}});
  }
}

void BranchAndBound::wait(Waiting waiting) {
  const Vec2 width = moved(waiting.region.high, waiting.region.low, -1);
  waiting.size = width[0] + width[1];
  heap_.push_back(waiting);
  std::push_heap(heap_.begin(), heap_.end(), later_);
}

void BranchAndBound::run_round(std::size_t most) {
  round_.clear();
  regions_.clear();
  while (!heap_.empty() && round_.size() < most) {
    if (heap_.front().bound < cutoff_) {
      round_.push_back(heap_.front());
      regions_.push_back(heap_.front().region);
    }
    std::pop_heap(heap_.begin(), heap_.end(), later_);
    heap_.pop_back();
  }
  if (round_.empty()) return;
  surveyed_ += round_.size();
  const Enclosures* registers = landscape_->survey(regions_);
  for (std::size_t lane = 0; lane < round_.size(); ++lane) examine(registers, lane, round_[lane]);
  judge_trials();
}

// The lower planes make a linear programme, which bounds the region and shrinks it. The upper
// planes make another, whose answer is likely to be feasible.
void BranchAndBound::examine(const Enclosures* registers, std::size_t lane, Waiting waiting) {
  const IntervalModel& model = landscape_->model;
  Region& region = waiting.region;
  const Enclosure loss(registers, model.loss, lane);
  if (!(loss.low < cutoff_)) return;
  Vec2 centre{}, half{};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    centre[axis] = 0.5 * region.low[axis] + 0.5 * region.high[axis];
    half[axis] = std::max(region.high[axis] - centre[axis], centre[axis] - region.low[axis]);
  }
  Polygon polygon(half);
  rows_.clear();
  const bool possible = model.all_inequalities(region.assumed, [&](const Inequality& inequality) {
    const Enclosure value(registers, inequality, lane);
    if (value.low > inequality.slack) return false;
    const double clearance =
        kTrialClearance[static_cast<std::size_t>(inequality.edge)] * value.steepness();
    if (value.high < -clearance && !value.may_be_undefined()) return true;
    rows_.push_back({value, clearance, inequality.source});
    return polygon.clip(value.slope, inequality.slack - value.below);
  });
  if (!possible || !polygon.clip(loss.slope, cutoff_ - loss.below)) return;
  const Vec2 lowest = polygon.lowest(loss.slope);
  waiting.bound = std::max({waiting.bound, loss.low, dot(loss.slope, lowest) + loss.below});

  for (std::size_t axis = 0; axis < 2; ++axis) {
    double least = HUGE_VAL, most = -HUGE_VAL;
    for (const Vec2 corner : polygon.corners()) {
      least = std::min(least, corner[axis]);
      most = std::max(most, corner[axis]);
    }
    const double rounding = 1e-15 * (std::abs(centre[axis]) + half[axis]);
    region.low[axis] = std::max(region.low[axis], centre[axis] + least - rounding);
    region.high[axis] = std::min(region.high[axis], centre[axis] + most + rounding);
  }
  const std::size_t culprit = find_culprit(registers, lane, half, lowest);

  for (const Row& row : rows_) polygon.clip(row.value.slope, -row.clearance - row.value.above);
  trials_.push_back(model.regime_at(moved(centre, polygon.lowest(loss.slope), 1)));
  trial_assumptions_.push_back(region.assumed);

  if (!has_freedom_) return;  // The trial settles a single regime.
  if (culprit < 2 || culprit == kNoCulprit ||
      !branch_on_seam(registers, lane, culprit - 2, waiting))
    branch_on_axis(culprit, waiting);
}

// Of the loss, or of a limit that may not hold at the bound's point: whichever costs the bound
// most.
std::size_t BranchAndBound::find_culprit(const Enclosures* registers, std::size_t lane, Vec2 half,
                                         Vec2 lowest) const {
  const Inequality& source = landscape_->model.loss;
  const Enclosure loss(registers, source, lane);
  const double unit = landscape_->unit(std::clamp(cutoff_, -1e100, std::min(loss.high, 1e100)));
  double worst = std::min(loss.above - loss.below, 1e200);
  const double range = worst + rise_over(loss.slope, half) + 1e-4 * unit;
  double culprit = registers[source.source].culprit[lane];
  for (const Row& row : rows_) {
    if (dot(row.value.slope, lowest) + row.value.above <= 0) continue;
    const double doubt = std::min(row.value.above - row.value.below, 1e300);
    const double cost = range * (doubt / (doubt + rise_over(row.value.slope, half)));
    if (!(cost > worst)) continue;
    worst = cost;
    culprit = registers[row.source].culprit[lane];
  }
  return worst > 1e-12 * unit ? static_cast<std::size_t>(culprit) : kNoCulprit;
}

bool BranchAndBound::branch_on_seam(const Enclosures* registers, std::size_t lane, std::size_t seam,
                                    Waiting waiting) {
  const Seam& at = landscape_->model.algebra.program.seams()[seam];
  const double low = registers[at.out].low[lane];
  const double high = registers[at.out].high[lane];
  const bool whole = at.kind == Seam::Kind::floor;
  const double border = whole ? std::floor((std::floor(low) + std::floor(high)) / 2) + 1 : 0;
  const bool undecided = whole ? low < border && border <= high
                               : low <= kClosedShare * at.open_margin() && at.open_margin() <= high;
  if (!undecided) return false;
  const Assumption* const earlier = waiting.region.assumed;
  for (const bool above : {false, true}) {
    assumptions_.push_back({earlier, static_cast<std::uint32_t>(seam), border, above});
    waiting.region.assumed = &assumptions_.back();
    wait(waiting);
  }
  return true;
}

void BranchAndBound::branch_on_axis(std::size_t axis, Waiting waiting) {
  Region& region = waiting.region;
  const Vec2 width = moved(region.high, region.low, -1);
  if (axis > 1 || width[axis] < kNarrowestRegion) axis = width[1] > width[0] ? 1 : 0;
  if (width[axis] < kNarrowestRegion) {
    best_.bound = std::min(best_.bound, waiting.bound);
    return;
  }
  Waiting upper = waiting;
  upper.region.low[axis] = region.high[axis] = region.low[axis] + width[axis] / 2;
  wait(waiting);
  wait(upper);
}

void BranchAndBound::judge_trials() {
  std::array<double, kBoxLanes> losses{};
  if (!trials_.empty()) landscape_->judge(trials_, losses.data());
  for (std::size_t i = 0; i < trials_.size(); ++i) {
    if (losses[i] < best_.loss) take(trials_[i], losses[i], trial_assumptions_[i]);
  }
  trials_.clear();
  trial_assumptions_.clear();
}

void BranchAndBound::take(Regime regime, double loss, const Assumption* assumed) {
  best_ = {regime, loss, best_.bound, assumed};
  cutoff_ = std::min(cutoff_, loss - kSoughtGap * landscape_->unit(loss));
}

// False if the result is worse than the best so far by more than the allowance.
bool BranchAndBound::try_polish(std::array<bool, 2> held, double open_clearance, double allowance) {
  const Vec2 found{std::log(best_.regime->spindle_speed), std::log(best_.regime->feed)};
  const std::optional<Vec2> exact = polish(*landscape_, found, best_.assumed, held, open_clearance);
  if (!exact) return false;
  const Regime regime = landscape_->model.regime_at(*exact);
  double loss = HUGE_VAL;
  landscape_->judge({&regime, 1}, &loss);
  if (!(loss <= best_.loss + allowance * landscape_->unit(best_.loss))) return false;
  take(regime, loss, best_.assumed);
  return true;
}

// The best regime may lie beside a kink or a step that its own region never met.
void BranchAndBound::assume_near_sides() {
  constexpr double kNear = 1e-3;
  const IntervalModel& model = landscape_->model;
  const Vec2 at{std::log(best_.regime->spindle_speed), std::log(best_.regime->feed)};
  const Enclosures* registers = landscape_->survey(std::array{Region{at, at, best_.assumed}});
  for (std::uint32_t seam = 0; seam < model.algebra.program.seams().size(); ++seam) {
    if (const std::optional<Assumption> side =
            model.side_near(registers, seam, best_.assumed, kNear))
      best_.assumed = &assumptions_.emplace_back(*side);
  }
}

void BranchAndBound::finish(const Choices& choices) {
  // An open border is no obstacle where the formulas are continuous across it.
  const std::array held{choices[0].has_value(), choices[1].has_value()};
  const auto is_polished = [&] {
    return (best_.assumed != nullptr && try_polish(held, -kClosedMargin, kSoughtGap / 10)) ||
           try_polish(held, kOpenMargin, kPolishAllowance);
  };
  if (!is_polished()) {
    assume_near_sides();
    is_polished();
  }

  // A loss that only nears its least value as a decision runs away is within the gap long before it
  // is far out.
  for (const double end : {std::exp(-kReach), std::exp(kReach)}) {
    if (!held[0]) trials_.push_back({end, best_.regime->feed});
    if (!held[1]) trials_.push_back({best_.regime->spindle_speed, end});
  }
  trial_assumptions_.resize(trials_.size());
  judge_trials();
}

}  // namespace cutatlas
