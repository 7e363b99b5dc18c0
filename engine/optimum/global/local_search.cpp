#include "engine/optimum/global/local_search.h"

#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <new>
#include <type_traits>

#include "engine/optimum/problem/multipliers.h"

namespace cutatlas {
namespace {

constexpr double kHolds = 1e-11;  // The most excess at a point that counts as feasible.
constexpr double kNearlyBinds = 1e-5;

class Descent {
 public:
  Descent(SmoothProblem& problem, Vec2 low, Vec2 high) : problem_(problem), low_(low), high_(high) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      if (low[axis] < high[axis]) free_.push_back(axis);
    }
  }

  std::optional<LocalOptimum> from(Vec2 seed) {
    seed = inside_bounds(seed);
    // Logarithms straighten a power law, but make a cliff of a law that falls to zero.
    const std::optional<LocalOptimum> first = in_rounds(seed, Scaling::logs_of_products);
    if (!first || first->is_exact) return first;
    const std::optional<LocalOptimum> second = in_rounds(first->at, Scaling::plain);
    return second ? second : first;
  }

 private:
  std::optional<LocalOptimum> in_rounds(Vec2 seed, Scaling scaling) {
    problem_.scale_at(seed, scaling);
    std::optional<Vec2> best;
    if (is_feasible(seed)) best = seed;
    // A second round mends a search that stalled on poor scales or a stale Hessian.
    Vec2 at = seed;
    for (int round = 0; round < 3 && !free_.empty(); ++round) {
      const Vec2 start = at;
      at = run_slsqp(start);
      problem_.scale_at(at, scaling);
      const std::optional<Vec2> exact = polish(at);
      if (exact && (!best || cost(*exact) <= cost(*best) + 1e-9)) return LocalOptimum{*exact, true};
      if (!is_feasible(at) && best) at = last_feasible(*best, at);
      if (is_feasible(at) && (!best || cost(at) < cost(*best))) best = at;
      if (std::abs(at[0] - start[0]) + std::abs(at[1] - start[1]) < 1e-6) break;
    }
    if (!best) return std::nullopt;
    return LocalOptimum{*best, free_.empty()};
  }

  [[nodiscard]] Vec2 inside_bounds(Vec2 at) const {
    return {std::clamp(at[0], low_[0], high_[0]), std::clamp(at[1], low_[1], high_[1])};
  }

  double cost(Vec2 at) {
    problem_.move_to(at);
    return problem_.objective().value;
  }

  bool is_feasible(Vec2 at) {
    problem_.move_to(at);
    return problem_.worst_excess() <= kHolds;
  }

  Vec2 last_feasible(Vec2 inside, Vec2 outside) {
    for (int step = 0; step < 40; ++step) {
      const Vec2 middle{(inside[0] + outside[0]) / 2, (inside[1] + outside[1]) / 2};
      (is_feasible(middle) ? inside : outside) = middle;
    }
    return inside;
  }

  Vec2 place(const double* values) const {
    Vec2 at = low_;
    for (std::size_t i = 0; i < free_.size(); ++i) {
      const std::size_t axis = free_[i];
      if (!std::isnan(values[i])) at[axis] = std::clamp(values[i], low_[axis], high_[axis]);
    }
    return at;
  }

  double report(const Graded& graded, double* gradient) const {
    for (std::size_t i = 0; i < free_.size() && gradient != nullptr; ++i)
      gradient[i] = graded.slope[free_[i]];
    return graded.value;
  }

  static double objective(unsigned /*size*/, const double* values, double* gradient, void* self) {
    auto& descent = *static_cast<Descent*>(self);
    descent.last_ = descent.place(values);
    descent.problem_.move_to(descent.last_);
    return descent.report(descent.problem_.objective(), gradient);
  }

  static void constraints(unsigned count, double* results, unsigned size, const double* values,
                          double* gradients, void* self) {
    auto& descent = *static_cast<Descent*>(self);
    descent.problem_.move_to(descent.place(values));
    for (unsigned i = 0; i < count; ++i) {
      results[i] = descent.report(descent.problem_.constraints()[i],
                                  gradients == nullptr ? nullptr : gradients + i * size);
    }
  }

  Vec2 run_slsqp(Vec2 seed) {
    const std::unique_ptr<std::remove_pointer_t<nlopt_opt>, decltype(&nlopt_destroy)> optimiser(
        nlopt_create(NLOPT_LD_SLSQP, free_.size()), nlopt_destroy);
    if (!optimiser) throw std::bad_alloc();
    // A bounded stride keeps the search in the seed's own valley, and away from overflow.
    constexpr double kStride = 12;
    Vec2 values{};
    for (std::size_t i = 0; i < free_.size(); ++i) {
      const std::size_t axis = free_[i];
      values[i] = seed[axis];
      nlopt_set_lower_bound(optimiser.get(), static_cast<int>(i),
                            std::max(low_[axis], seed[axis] - kStride));
      nlopt_set_upper_bound(optimiser.get(), static_cast<int>(i),
                            std::min(high_[axis], seed[axis] + kStride));
    }
    const std::vector<double> tolerances(problem_.constraints().size(), 1e-7);
    nlopt_set_min_objective(optimiser.get(), objective, this);
    nlopt_add_inequality_mconstraint(optimiser.get(), tolerances.size(), constraints, this,
                                     tolerances.data());
    nlopt_set_xtol_abs1(optimiser.get(), 1e-8);
    nlopt_set_maxeval(optimiser.get(), 100);
    double value = 0;
    last_ = seed;
    nlopt_optimize(optimiser.get(), values.data(), &value);

    // NLopt returns its best feasible point, which is the seed if it closed in from outside.
    const Vec2 returned = place(values.data());
    const double returned_cost = cost(returned);
    return cost(last_) < returned_cost && problem_.worst_excess() < kNearlyBinds ? last_ : returned;
  }

  // The problem's constraints, then the four sides of the box.
  Graded row(std::size_t index, Vec2 at) const {
    const std::size_t count = problem_.constraints().size();
    if (index < count) return problem_.constraints()[index];
    const std::size_t axis = (index - count) / 2;
    const bool is_high = (index - count) % 2 == 1;
    Graded side{is_high ? at[axis] - high_[axis] : low_[axis] - at[axis], {0, 0}};
    side.slope[axis] = is_high ? 1 : -1;
    return side;
  }

  // The two equations that fix an optimum, for none, one or two binding rows.
  Vec2 conditions(const Balance& binding, Vec2 at) {
    problem_.move_to(at);
    const Vec2 gradient = problem_.objective().slope;
    if (binding.count == 0) return gradient;
    const Graded first = row(binding.rows[0], at);
    return {first.value,
            binding.count == 2 ? row(binding.rows[1], at).value : cross(gradient, first.slope)};
  }

  std::optional<Vec2> solve_conditions(const Balance& binding, Vec2 at) {
    constexpr double kNudge = 1e-7;
    for (int step = 0; step < 12; ++step) {
      const Vec2 residual = conditions(binding, at);
      const Vec2 along_x = moved(conditions(binding, {at[0] + kNudge, at[1]}), residual, -1);
      const Vec2 along_y = moved(conditions(binding, {at[0], at[1] + kNudge}), residual, -1);
      const Vec2 change = moved({0, 0}, {cross(along_y, residual), cross(residual, along_x)},
                                kNudge / cross(along_x, along_y));
      const double size = std::abs(change[0]) + std::abs(change[1]);
      if (!(size < 0.05)) return std::nullopt;
      at = moved(at, change, 1);
      if (size < 1e-10) return inside_bounds(at);
    }
    return std::nullopt;
  }

  std::optional<Vec2> polish(Vec2 at) {
    const double start = cost(at);
    const double excess = std::max(0.0, problem_.worst_excess());
    if (excess > kNearlyBinds) return std::nullopt;
    std::vector<std::size_t> near;
    std::vector<Vec2> normals;
    for (std::size_t i = 0; i < problem_.constraints().size() + 4; ++i) {
      const Graded candidate = row(i, at);
      if (candidate.value <
          -kNearlyBinds * std::max(1.0, std::sqrt(dot(candidate.slope, candidate.slope))))
        continue;
      near.push_back(i);
      normals.push_back(candidate.slope);
    }
    // A corner is tried before an edge: it is the optimum whenever both its weights are positive.
    std::vector<Balance> choices = balances(problem_.objective().slope, normals);
    std::stable_sort(choices.begin(), choices.end(),
                     [](const Balance& a, const Balance& b) { return a.residual < b.residual; });
    for (Balance binding : choices) {
      if (binding.residual > 1e-3) break;
      const double allowance = 1e-12 + 10 * excess * (binding.weights[0] + binding.weights[1]);
      for (std::size_t i = 0; i < binding.count; ++i) binding.rows[i] = near[binding.rows[i]];
      if (binding.count < 2 &&
          free_.size() == 1) {  // A held decision binds even where it costs nothing.
        const std::size_t held = problem_.constraints().size() + 2 * (1 - free_[0]);
        if (binding.count == 0 || binding.rows[0] - held > 1) binding.rows[binding.count++] = held;
      }
      const std::optional<Vec2> exact = solve_conditions(binding, at);
      if (exact && is_feasible(*exact) && cost(*exact) <= start + allowance) return exact;
    }
    return std::nullopt;
  }

  SmoothProblem& problem_;
  Vec2 low_, high_, last_{};
  std::vector<std::size_t> free_;
};

}  // namespace

std::optional<LocalOptimum> descend(SmoothProblem& problem, Vec2 seed, Vec2 low, Vec2 high) {
  return Descent(problem, low, high).from(seed);
}

}  // namespace cutatlas
