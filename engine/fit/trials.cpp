#include "engine/fit/trials.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/base/rounding.h"
#include "engine/base/words.h"

namespace cutatlas {
namespace {

struct FactorWords {
  const char *name, *symbol, *unit, *words;
};

const FactorWords& words_of(Factor factor) {
  static constexpr std::array<FactorWords, kFactors.size()> kWords{{
      {"spindle_speed", "n", "rev/min", "spindle speed"},
      {"cutting_speed", "v", "m/min", "cutting speed"},
      {"feed", "S", "mm/rev", "feed"},
      {"depth", "t", "mm", "depth of cut"},
      {"diameter", "d", "mm", "diameter"},
      {"machinability", "k", "", "machinability"},
  }};
  return kWords[static_cast<std::size_t>(factor)];
}

}  // namespace

const char* name_of(Factor factor) { return words_of(factor).name; }
const char* symbol_of(Factor factor) { return words_of(factor).symbol; }
const char* unit_of(Factor factor) { return words_of(factor).unit; }
const char* words_for(Factor factor) { return words_of(factor).words; }

void Trial::derive_speed(Factor given) {
  Trial& trial = *this;
  const double metres_per_turn = std::numbers::pi * trial[Factor::diameter] / 1000;
  if (given == Factor::spindle_speed) {
    trial[Factor::cutting_speed] = trial[given] * metres_per_turn;
  } else {
    trial[Factor::spindle_speed] = trial[given] / metres_per_turn;
  }
}

Trial trial_at(const Point& point, Regime regime) {
  Trial trial{{regime.spindle_speed, kUnknown, regime.feed,
               point[kDepth] > 0 ? point[kDepth] : kUnknown, point[kDiameter],
               point[kMachinability]}};
  trial.derive_speed(Factor::spindle_speed);
  return trial;
}

Point point_of(const Trial& trial) {
  return {trial[Factor::machinability], trial[Factor::diameter],
          trial[Factor::depth] > 0 ? trial[Factor::depth] : kNotGiven};
}

std::string rows_in_words(const std::vector<std::size_t>& rows) {
  constexpr std::size_t kMostNamed = 10;
  std::vector<std::string> words;
  for (std::size_t i = 0; i < std::min(rows.size(), kMostNamed); ++i)
    words.push_back(std::to_string(rows[i]));
  if (rows.size() > kMostNamed) words.push_back(std::to_string(rows.size() - kMostNamed) + " more");
  return (rows.size() == 1 ? "row " : "rows ") + list_in_words(words);
}

void Trials::assume_machinability(double value) {
  if (states_machinability) return;
  for (Trial& trial : rows) trial[Factor::machinability] = value;
}

bool Trials::is_life() const { return quantity == "tool_life" || quantity == "tool_life_time"; }

bool Trials::knows(Factor factor) const { return !rows.empty() && !std::isnan(rows[0][factor]); }

bool Trials::leaves_out(Factor factor) const {
  return std::find(left_out.begin(), left_out.end(), factor) != left_out.end();
}

Interval Trials::range(Factor factor) const {
  Interval found;
  for (const Trial& trial : rows) found.include(trial[factor]);
  return found;
}

double Trials::centre(Factor factor) const {
  double sum = 0;
  for (const Trial& trial : rows) sum += std::log(trial[factor]);
  return round_to_digits(std::exp(sum / static_cast<double>(rows.size())), 3);
}

std::size_t Trials::censored_count() const {
  return std::count_if(rows.begin(), rows.end(), [](const Trial& trial) { return trial.censored; });
}

std::size_t Trials::levels(Factor factor) const {
  if (!knows(factor)) return 0;
  std::vector<double> values;
  values.reserve(rows.size());
  for (const Trial& trial : rows) values.push_back(trial[factor]);
  std::sort(values.begin(), values.end());
  std::size_t count = 1;
  double level = values.front();
  for (const double value : values) {
    if (value <= 1.02 * level) continue;
    level = value;
    ++count;
  }
  return count;
}

}  // namespace cutatlas
