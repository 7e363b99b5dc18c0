#include "engine/handbook/rung_lives.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <optional>

#include "engine/handbook/gearbox_front.h"

namespace cutatlas {
namespace {

constexpr std::array kUsualFractions{0.85, 0.7, 0.5, 0.3, 0.15, 0.05};
constexpr std::array<double, 22> kUsualMinutes{30720, 15360, 7680, 3840, 1920, 960, 480, 360,
                                               240,   180,   120,  90,   60,   45,  30,  20,
                                               15,    10,    5,    3,    2,    1};
constexpr double kLeastFraction = 0.05;
constexpr double kMinutesReach = 4;   // A ladder in minutes spans this factor about its centre,
constexpr double kLongMinutes = 120;  // and goes up to this life at least.
constexpr double kBeside = 1.15;      // Lives within this factor are too alike to print both.
constexpr std::size_t kMostUsualRungs = 6;

std::optional<double> life_at_best(std::span<const Draft> optima, Objective objective) {
  for (const Draft& optimum : optima) {
    if ((optimum.rung.best_for & objective_bit(objective)) != 0) return optimum.life;
  }
  return std::nullopt;
}

double life_ratio(double a, double b) { return std::max(a / b, b / a); }

// The longest life of a power law lies at the machine's slowest, where nobody works.
double central_minutes(const Job& job, std::span<const Draft> optima) {
  if (job.objective != Objective::tool_life) return optima.front().life;
  const double otherwise = std::min(optima.front().life, kLongMinutes / kMinutesReach);
  return life_at_best(optima, Objective::cost).value_or(otherwise);
}

std::vector<double> chosen_lives(const Job& job, std::span<const Draft> optima) {
  std::vector<double> lives = job.rungs.minutes;
  if (const auto longest = life_at_best(optima, Objective::tool_life)) {
    for (const double fraction : job.rungs.life_fractions) {
      if (fraction < 1) lives.push_back(fraction * *longest);
    }
  }
  std::sort(lives.begin(), lives.end(), std::greater{});
  return lives;
}

}  // namespace

LifeMeasure life_measure(const Job& job) {
  if (!job.rungs.life_fractions.empty()) return LifeMeasure::length;
  if (!job.rungs.minutes.empty()) return LifeMeasure::minutes;
  return job.life.law == Law::bell ? LifeMeasure::length : LifeMeasure::minutes;
}

LifeWindow sensible_lives(const Job& job, std::span<const Draft> optima) {
  const double own = optima.front().life;
  LifeWindow window;
  double shortest = 0;  // The least life at which the regime of least time is still sensible.
  if (life_measure(job) == LifeMeasure::length) {
    const double longest = life_at_best(optima, Objective::tool_life).value_or(own);
    window = {.least = kLeastFraction * longest, .most = longest, .centre = own};
    shortest = window.least;
  } else {
    const double centre = central_minutes(job, optima);
    window = {centre / kMinutesReach, std::max(kLongMinutes, centre * kMinutesReach), centre};
    shortest = kLeastFraction * centre;
  }
  const std::optional<double> quickest = life_at_best(optima, Objective::part_time);
  if (quickest && *quickest >= shortest) {
    const double end = std::max(shortest, std::min(*quickest, own));
    window.least = has_step_pairs(job.machine) ? std::min(window.least, end) : end;
  }
  return window;
}

std::vector<double> rung_lives(const Job& job, std::span<const Draft> optima) {
  if (chooses_rungs(job)) return chosen_lives(job, optima);
  const LifeWindow window = sensible_lives(job, optima);
  std::vector<double> lives;
  const auto offer = [&](double life) {
    const auto beside = [&](const Draft& best) { return life_ratio(life, best.life) < kBeside; };
    if (window.holds(life) && std::none_of(optima.begin(), optima.end(), beside)) {
      lives.push_back(life);
    }
  };
  if (life_measure(job) == LifeMeasure::length) {
    for (const double fraction : kUsualFractions) offer(fraction * window.most);
    return lives;
  }
  for (const double minutes : kUsualMinutes) offer(minutes);
  while (lives.size() > kMostUsualRungs) {
    const bool top_is_farther =
        life_ratio(lives.front(), window.centre) > life_ratio(lives.back(), window.centre);
    lives.erase(top_is_farther ? lives.begin() : lives.end() - 1);
  }
  return lives;
}

}  // namespace cutatlas
