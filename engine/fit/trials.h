// A shop's tests as plain numbers. In the code one is a trial, as "test" has another meaning there.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "engine/formula/point.h"

namespace cutatlas {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

enum class Factor : std::uint8_t {
  spindle_speed,
  cutting_speed,
  feed,
  depth,
  diameter,
  machinability
};

constexpr std::array kFactors{Factor::spindle_speed, Factor::cutting_speed, Factor::feed,
                              Factor::depth,         Factor::diameter,      Factor::machinability};

[[nodiscard]] const char* name_of(Factor factor);    // "cutting_speed"
[[nodiscard]] const char* symbol_of(Factor factor);  // "v"
[[nodiscard]] const char* unit_of(Factor factor);    // "m/min"
[[nodiscard]] const char* words_for(Factor factor);  // "cutting speed"

struct Trial {
  std::array<double, kFactors.size()> factors{kUnknown, kUnknown, kUnknown, kUnknown, kUnknown, 1};
  double value = kUnknown;  // The life or the response that was measured.
  bool censored = false;    // The test was stopped: the life is at least `value`.
  std::size_t row = 0;      // In the user's table.

  double& operator[](Factor factor) { return factors[static_cast<std::size_t>(factor)]; }
  double operator[](Factor factor) const { return factors[static_cast<std::size_t>(factor)]; }

  // Works out either speed from the other, where the diameter is known.
  void derive_speed(Factor given);
};

[[nodiscard]] Trial trial_at(const Point& point, Regime regime);
[[nodiscard]] Point point_of(const Trial& trial);

struct Interval {
  double low = kUnknown;
  double high = kUnknown;

  void include(double value) { *this = {std::fmin(low, value), std::fmax(high, value)}; }
  [[nodiscard]] bool holds(double value) const { return low <= value && value <= high; }
};

// "row 4", "rows 4 and 9"; of a long list, the first ten and how many more.
[[nodiscard]] std::string rows_in_words(const std::vector<std::size_t>& rows);

// A factor is known in every trial or in none.
struct Trials {
  std::string quantity;  // "tool_life", "tool_life_time", or the name of a response.
  std::string unit;
  Factor speed = Factor::spindle_speed;  // The speed that was recorded.
  std::vector<Trial> rows;
  std::vector<Factor> left_out;      // The user wants no term in these, though they may vary.
  bool states_machinability = true;  // If not, the 1 in each row is only a default.
  bool computed = false;             // Sampled from a job: what a law misses is not scatter.

  void assume_machinability(double value);  // Unless it is stated.

  [[nodiscard]] bool is_life() const;
  [[nodiscard]] bool knows(Factor factor) const;
  [[nodiscard]] bool leaves_out(Factor factor) const;
  [[nodiscard]] Interval range(Factor factor) const;
  [[nodiscard]] double centre(Factor factor) const;  // The geometric mean, to three digits.
  [[nodiscard]] std::size_t censored_count() const;

  // The number of distinct values. Those within 2 % count as one: such a difference comes from
  // rounding or from converting units, and a slope fitted across it would be noise.
  [[nodiscard]] std::size_t levels(Factor factor) const;
  [[nodiscard]] bool varies(Factor factor) const { return levels(factor) > 1; }
};

}  // namespace cutatlas
