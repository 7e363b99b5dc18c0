#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/base/rounding.h"
#include "engine/experiment/designs.h"
#include "engine/fit/laws.h"

namespace cutatlas {
namespace {

// Places along the diagonal of the region. For a bell that no limit cuts, the first line passes by
// the peak, the second by the usual optimum, and the second level goes on beyond it.
constexpr double kFirstLine = 0.4, kSecondLine = 0.7, kLastLine = 0.95;

// Lines of constant feed rate across a region.
class FeedRateLines {
 public:
  FeedRateLines(const Model& model, const Point& point, const RegimeRanges& ranges)
      : model_(model), region_(model, point, ranges, 5) {
    const std::optional<RegimeBox> box = region_.largest_box(3);
    if (!box) {
      throw InputError(fmt::format("at {} the job's limits and steps leave too few speeds or feeds "
                                   "for a two-level plan",
                                   point_in_words(point)),
                       "--design d-optimal makes the most of whatever is allowed");
    }
    box_ = *box;
  }

  [[nodiscard]] double rate_at(double place) const {
    const auto along = [&](const std::vector<double>& levels, bool stepped) {
      if (stepped) return levels[std::lround(place * static_cast<double>(levels.size() - 1))];
      return std::lerp(levels.front(), levels.back(), place);
    };
    return round_to_digits(along(box_.speeds, stepped_speed()) * along(box_.feeds, stepped_feed()),
                           3);
  }

  // The allowed regimes at this feed rate, by rising speed. A gearbox gives its nearest `least`.
  [[nodiscard]] std::vector<Regime> line(double rate, std::size_t least) const {
    std::vector<Regime> regimes;
    if (stepped_speed() && stepped_feed()) {
      regimes = region_.allowed();
    } else {
      for (const double level : stepped_feed() ? region_.feeds() : region_.speeds()) {
        const double other = round_to_digits(rate / level, 4);
        const std::vector<double>& others = stepped_feed() ? region_.speeds() : region_.feeds();
        if (other < others.front() || other > others.back()) continue;
        regimes.push_back(stepped_feed() ? Regime{other, level} : Regime{level, other});
      }
      const std::vector<std::uint8_t> allowed = within_limits(model_, region_.point(), regimes);
      std::size_t index = 0;
      std::erase_if(regimes, [&](Regime) { return allowed[index++] == 0; });
      if (regimes.size() < least) regimes = region_.allowed();
    }
    const auto miss = [&](Regime at) {
      return std::abs(std::log(at.spindle_speed * at.feed / rate));
    };
    std::stable_sort(regimes.begin(), regimes.end(),
                     [&](Regime a, Regime b) { return miss(a) < miss(b); });
    while (regimes.size() > least && miss(regimes.back()) > 0.05) regimes.pop_back();
    std::stable_sort(regimes.begin(), regimes.end(),
                     [](Regime a, Regime b) { return a.spindle_speed < b.spindle_speed; });
    return regimes;
  }

 private:
  [[nodiscard]] bool stepped_speed() const {
    return !model_.job().machine.spindle_speed.steps.empty();
  }
  [[nodiscard]] bool stepped_feed() const { return !model_.job().machine.feed.steps.empty(); }

  const Model& model_;
  TestRegion region_;
  RegimeBox box_;
};

double log_rate_of(const Trial& trial) {
  return std::log(trial[Factor::spindle_speed] * trial[Factor::feed]);
}

struct LineMaximum {
  double log_rate, log_speed;
};

// The top of a parabola through one line's lives, or else its best test.
LineMaximum longest_life_on(std::span<const Trial> line) {
  Matrix design;
  std::vector<double> lives;
  Interval speeds;
  for (const Trial& trial : line) {
    const double x = std::log(trial[Factor::spindle_speed]);
    design.append(std::array{1.0, x, x * x});
    lives.push_back(std::log(trial.value));
    speeds.include(x);
  }
  const std::size_t best = std::max_element(lives.begin(), lives.end()) - lives.begin();
  const std::vector<double> parabola = least_squares(design, lives);
  const bool has_top = information_of(design) && parabola[2] < 0;
  const double top = has_top ? -parabola[1] / (2 * parabola[2]) : design[best][1];
  return {log_rate_of(line[best]), std::clamp(top, speeds.low, speeds.high)};
}

// Among regimes of one feed rate, it is greatest on the characteristic line. It is the fitted bell
// if the results fix one. If not, the line is drawn straight through the two longest lives.
std::function<double(const Trial&)> line_score(Trials results) {
  try {
    return [fit = fit_bell(results)](const Trial& trial) { return fit.predict(trial); };
  } catch (const Unidentified&) {
    std::vector<Trial>& rows = results.rows;
    std::sort(rows.begin(), rows.end(),
              [](const Trial& a, const Trial& b) { return log_rate_of(a) < log_rate_of(b); });
    const double middle = (log_rate_of(rows.front()) + log_rate_of(rows.back())) / 2;
    const auto split = std::partition_point(rows.begin(), rows.end() - 1, [&](const Trial& trial) {
      return log_rate_of(trial) <= middle;
    });
    const LineMaximum low = longest_life_on({rows.begin(), split});
    const LineMaximum high = longest_life_on({split, rows.end()});
    // On the line, neither the speed nor the feed falls as the feed rate rises.
    const double slope =
        std::clamp((high.log_speed - low.log_speed) / (high.log_rate - low.log_rate), 0.0, 1.0);
    const double offset =
        (low.log_speed + high.log_speed - slope * (low.log_rate + high.log_rate)) / 2;
    return [slope, offset](const Trial& trial) {
      return -std::abs(std::log(trial[Factor::spindle_speed]) - offset -
                       slope * log_rate_of(trial));
    };
  }
}

}  // namespace

std::vector<Trial> feed_rate_line_tests(const Model& model, const Point& point,
                                        const RegimeRanges& ranges, std::size_t count) {
  if (count < 6) {
    throw InputError("the first level needs at least 6 tests: three on each line", "raise --tests");
  }
  const FeedRateLines lines(model, point, ranges);
  // Few steps can put both places on the same ones.
  const double second = lines.rate_at(kSecondLine) > lines.rate_at(kFirstLine) ? kSecondLine : 1;
  std::vector<Trial> tests;
  for (const auto& [place, share] : {std::pair{kFirstLine, count / 2}, {second, (count + 1) / 2}}) {
    const std::vector<Regime> line = lines.line(lines.rate_at(place), 3);
    for (std::size_t i = 0; i < share; ++i) {
      tests.push_back(
          trial_at(point, line[(i * (line.size() - 1) + (share - 1) / 2) / (share - 1)]));
    }
  }
  return tests;
}

std::vector<Trial> characteristic_line_tests(const Model& model, const Point& point,
                                             const RegimeRanges& ranges, const Trials& done,
                                             std::size_t count) {
  Trials results = done;
  std::erase_if(results.rows, [&](const Trial& trial) {
    return std::abs(trial[Factor::diameter] / point[kDiameter] - 1) > 0.02 ||
           (point[kDepth] > 0 && std::abs(trial[Factor::depth] / point[kDepth] - 1) > 0.02);
  });
  Interval log_rates;
  for (const Trial& trial : results.rows) log_rates.include(log_rate_of(trial));
  if (results.rows.size() < 4 || log_rates.high - log_rates.low < 0.05) {
    throw InputError(fmt::format("the second level needs results on two lines of constant feed "
                                 "rate at {}, and the table has {} there",
                                 point_in_words(point), results.rows.size()),
                     "finish the first level: --design two-level without --after");
  }
  const auto score = line_score(results);
  const FeedRateLines lines(model, point, ranges);
  std::vector<Trial> tests;
  for (std::size_t i = 0; i < count; ++i) {
    const double share = count == 1 ? 1 : static_cast<double>(i) / static_cast<double>(count - 1);
    std::optional<Trial> best;
    for (const Regime regime :
         lines.line(lines.rate_at(std::lerp(kFirstLine, kLastLine, share)), 1)) {
      const Trial trial = trial_at(point, regime);
      if (!best || score(trial) > score(*best)) best = trial;
    }
    tests.push_back(best.value());
  }
  return tests;
}

}  // namespace cutatlas
