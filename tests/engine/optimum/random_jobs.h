// Seeded random jobs with one outer point, for the property tests.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "engine/base/words.h"
#include "engine/formula/point.h"
#include "engine/job/job.h"

namespace cutatlas {

// Each limit is written so that a larger `room` loosens the first one.
class RandomJob {
 public:
  explicit RandomJob(std::uint64_t seed) : random_(seed) {
    centre = {around(800, 2), around(0.15, 1.5)};
    job.grid[kDiameter].values = {10};
    job.objective = static_cast<Objective>(std::array{0, 0, 0, 1, 2, 3, 4, 4}[pick(8)]);
    job.figures["economics.machine_rate"] = around(1, 1);
    job.figures["economics.tool_change_time"] = around(3, 2);
    job.figures["economics.tool_price"] = around(10, 3);
    job.figures["economics.handling_time"] = job.figures["economics.regrind_time"] = 1;
    job.figures["economics.machine_power"] = 5;
    job.figures["economics.grinder_power"] = around(5, 2);
    pick(2) == 0 ? add_bell() : add_formula_life();
    job.parameters.push_back({"room", {}, 1.0});
    for (int count = pick(5); count > 0; --count) {
      job.limits.push_back(
          {fmt::format("limit{}", count), {}, Formula(limit(job.limits.empty() ? "room" : "1"))});
    }
    const bool needs_bounds = job.life.law == Law::formula;
    add_drive(job.machine.spindle_speed, centre.spindle_speed, needs_bounds);
    add_drive(job.machine.feed, centre.feed, needs_bounds);
    if (pick(3) == 0) add_curves();
  }

  // They rise and fall at will, and may start or end at 0.
  void add_curves() {
    job.responses = {{"torque",
                      {},
                      Formula(fmt::format("{}^{:.2f} * {}^{:.2f}", "(n / 800)", pick(2) * -0.15,
                                          "S", between(0.6, 1)))}};
    const double torque = std::pow(centre.feed, 0.8);
    for (const bool is_power : {true, false}) {
      if (!is_power && pick(2) == 0) continue;
      const std::string key = is_power ? "machine.power" : "machine.torque";
      std::vector<CurveKnot>& curve = job.machine.curves[key] = {};
      double peak = 0;
      double speed = pick(3) == 0 ? 0 : around(centre.spindle_speed / 3, 1);
      for (int count = 2 + pick(4); count > 0; --count) {
        const bool is_nought = speed == 0 ? is_power : count == 1 && peak > 0 && pick(5) == 0;
        const double usual = is_power ? torque * centre.spindle_speed / 9549 : torque;
        curve.push_back({speed, is_nought ? 0 : around(usual, 1)});
        peak = std::max(peak, curve.back().value);
        speed += around(centre.spindle_speed / 2, 1);
      }
      job.figures[key] = peak;
    }
  }

  // Adds what shops write and no fast path takes.
  void roughen() {
    if (job.life.law == Law::formula && pick(2) == 0) {
      const std::string factor = table(true);
      job.life.minutes = Formula(fmt::format("{} * ({})", factor, job.life.minutes.text));
    }
    for (int count = 1 + pick(2); count > 0; --count)
      job.limits.push_back({fmt::format("rough{}", count), {}, Formula(rough_limit())});
  }

  [[nodiscard]] std::string describe() const {
    std::string text = fmt::format("{}; life {}; around {} and {}", name_of(job.objective),
                                   job.life.minutes.text, centre.spindle_speed, centre.feed);
    for (const Definition& limit : job.limits) text += "\n  " + limit.formula.text;
    return text;
  }

  Job job;
  Regime centre;  // Where the interesting regimes are.
  const Point point{1, 10};

 private:
  int pick(int count) { return static_cast<int>(random_() % count); }
  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(random_() >> 11U) * 0x1p-53;
  }
  double around(double value, double spread) { return value * std::exp(between(-spread, spread)); }
  std::string speed() { return fmt::format("(n / {:.5g})", around(centre.spindle_speed, 0.7)); }
  std::string feed() { return fmt::format("(S / {:.5g})", around(centre.feed, 0.7)); }
  std::string monomial(double least, double most) {
    const std::string first = fmt::format("{}^{:.2f}", speed(), between(least, most));
    const std::string second = feed();
    return fmt::format("{} * {}^{:.2f}", first, second, between(least, most));
  }

  void add_bell() {
    Life& life = job.life;
    life.peak_life = centre.spindle_speed * centre.feed * around(100, 1);
    life.peak_speed = centre.spindle_speed;
    life.peak_feed = centre.feed;
    life.speed_width = around(centre.spindle_speed / 2, 0.9);
    life.feed_width = around(centre.feed / 2, 0.9);
  }

  void add_formula_life() {
    const auto law = [&] {
      const std::string first = fmt::format("30 / {}^{:.2f}", speed(), between(1.5, 5));
      const std::string second = feed();
      return fmt::format("{} / {}^{:.2f}5", first, second,
                         between(0.3, 2.2));  // Never the same power.
    };
    const std::array<std::string, 3> parts{law(), law(), feed()};
    const std::array<std::string, 6> forms{
        parts[0],
        parts[0],
        parts[0],
        fmt::format("if({} <= 1, {}, {})", parts[2], parts[0], parts[1]),
        fmt::format("min({}, {})", parts[0], parts[1]),
        fmt::format("1 / (1 / ({}) + 0.01 / {})", parts[0], parts[2])};
    job.life.law = Law::formula;
    job.life.minutes = Formula(forms[pick(6)]);
  }

  std::string limit(const char* room) {
    const std::array<std::string, 4> p{speed(), feed(), monomial(-1, 1.5), monomial(0.2, 1.5)};
    const double size = around(1, 1.2);
    const double rate = centre.spindle_speed * centre.feed;
    const std::array<std::string, 14> left{
        p[2],
        p[2],
        p[3],
        p[3],
        p[0],
        fmt::format("{} * {:.3f}", p[1], size * 1.5),
        fmt::format("feed_rate / {:.5g}", size * rate),
        fmt::format("{:.5g} / tool_life", 30 * size * rate),
        fmt::format("{:.5g} / tool_life_time", 60 * size),
        fmt::format("{:.5g} / tool_life_time", 150 * size),
        fmt::format("0.6 * {} + 0.5 * {}", p[0], p[1]),
        fmt::format("({} - 1)^2 * {:.3f} + ({} - 1)^2 * 9", p[0], 9 * size, p[1]),  // An island.
        fmt::format("1.1 - ({} - 1)^2 - ({} - 1)^2 * {:.3f}", p[0], p[1], size),    // A hole.
        fmt::format("1.2 - abs({} - 1)", p[0])};  // A band of chatter.
    return fmt::format("{} <= {}", left[pick(14)], room);
  }

  std::string table(bool of_speed) {
    std::string text = fmt::format("{:.2f}", around(1, 0.5));
    for (int row = 0; row < 4; ++row) {
      const std::string key = of_speed ? speed() : feed();
      const std::string entry = of_speed ? table(false) : fmt::format("{:.2f}", around(1, 0.5));
      text = fmt::format("if({} {} 1, {}, {})", key, pick(2) == 0 ? "<" : "<=", entry, text);
    }
    return text;
  }

  std::string rough_limit() {
    const std::array<std::string, 4> p{speed(), feed(), monomial(0.2, 1.5), table(true)};
    const double size = around(1, 0.7);
    std::string bands = "9";
    std::string islands = "9";
    for (int i = 0; i < 7; ++i) {
      bands += fmt::format(", abs({} - 1)", speed());
      islands += fmt::format(", ({} - 1)^2", speed());
      islands += fmt::format(" + ({} - 1)^2", feed());
    }
    const std::array<std::string, 10> limits{
        fmt::format("min({}) <= {:.4f}", bands, size / 200),
        fmt::format("min({}) <= {:.5f}", islands, size / 500),
        fmt::format("{} <= {}", p[2], p[3]),
        fmt::format("{}^0.25 * min(1, 0.1 + abs(sind({:.0f} / {}))) <= 0.2", p[1], 3000 * size,
                    p[0]),
        fmt::format("{} * {:.3f} <= 1 + cosd(900 * {}) * tand(20 * {}) / 2", p[2], size, p[0],
                    p[1]),
        fmt::format("{} <= interp({}, 0.3, 0.5, 0.8, {:.3f}, 1.1, 0.7, 2, 1.5)", p[2], p[0], size),
        fmt::format("ceil(5 * {}) * {} + floor(3 * {}) <= {:.2f}", p[0], p[1], p[1], 8 * size),
        fmt::format("sqrt(2 - {} - {}) + ln({} - 0.4) >= -{:.2f}", p[0], p[1], p[2], size),
        fmt::format("asind({} - {}) + acosd({} / 3) <= atand({:.2f})", p[0], p[1], p[2], 3 * size),
        fmt::format("({} - 1)^5 + 1 / ({} - 1) + {}^{} <= {:.2f}", p[0], p[1], p[0], p[1], size)};
    return limits[pick(10)];
  }

  void add_drive(Drive& drive, double middle, bool needs_bounds) {
    if (pick(6) == 0) {
      for (double step = around(middle / 5, 0.3); step < 4 * middle; step *= 1.4)
        drive.steps.push_back(step);
      return;
    }
    if (needs_bounds || pick(3) == 0) drive.min = around(middle / 8, 1.5);
    if (needs_bounds || pick(3) == 0) drive.max = around(middle * 2, 1.2);
  }

  std::mt19937_64 random_;
};

}  // namespace cutatlas
