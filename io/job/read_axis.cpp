#include "io/job/read_axis.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/rounding.h"
#include "io/system/letters.h"
#include "io/units/drill_sizes.h"

namespace cutatlas {
namespace {

// from + distance, less the digits that are only the noise of binary arithmetic.
double decimal_sum(double from, double distance) {
  const double sum = from + distance;
  const double largest = std::max({std::abs(from), std::abs(distance), std::abs(sum)});
  if (std::abs(sum) <= 1e-14 * largest) return 0;
  const double cancelled = std::floor(std::log10(largest)) - std::floor(std::log10(std::abs(sum)));
  return round_to_digits(sum, std::max(1, 15 - static_cast<int>(cancelled)));
}

// "3-40", "3..40 mm" or "3 to 40", but not "1-1/4 in" or "1e-3".
bool is_typed_range(std::string_view text) {
  const std::size_t end = text.find_first_not_of("0123456789. ");
  if (end == 0 || text.find('/') < text.find_first_of("mi")) return false;
  const std::string_view rest = text.substr(std::min(end, text.size()));
  return text.find("..") < end || rest.starts_with('-') || rest.starts_with("–") ||
         rest.starts_with("to ");
}

class AxisReader {
 public:
  AxisReader(const JobValue& value, std::string_view what, const Measure& measure,
             ValueReader& reader)
      : value_(value), what_(what), measure_(measure), reader_(reader) {}

  std::optional<Axis> read() {
    const bool good = !value_.is_table()                                         ? read_items()
                      : value_.find("series") != nullptr && measure_.drill_sizes ? read_series()
                                                                                 : read_range();
    if (!good) return std::nullopt;
    Axis axis{.place = value_.place};
    if (!std::is_sorted(values_.begin(), values_.end())) std::sort(values_.begin(), values_.end());
    values_.erase(std::unique(values_.begin(), values_.end()), values_.end());
    if (!names_.empty()) axis.names.resize(values_.size());
    for (const auto& [number, name] : names_) {
      axis.names[std::lower_bound(values_.begin(), values_.end(), number) - values_.begin()] = name;
    }
    axis.values = std::move(values_);
    return axis;
  }

 private:
  bool refuse(const JobValue& value, const std::string& problem, std::string hint) {
    reader_.error(value.place, what_ + " " + problem, std::move(hint));
    return false;
  }

  bool refuse_size(const JobValue& value) {
    return refuse(value, "has more than 1,000,000 points", "take fewer points or a larger step");
  }

  bool add_item(const JobValue& item) {
    const std::optional<double> number = reader_.number(item, what_, measure_);
    if (!number) return false;
    values_.push_back(*number);
    if (!measure_.drill_sizes || !item.is_text()) return true;
    if (const std::optional<DrillSize> size = find_drill_size(item.text)) {
      names_.emplace(*number, size->name);
    } else if (item.text.find('/') != std::string::npos) {
      names_.emplace(*number, trim_spaces(item.text));
    }
    return true;
  }

  bool read_items() {
    if (value_.is_text() && is_typed_range(value_.text)) {
      return refuse(value_, "has a range in quotes", kRangeHint);
    }
    if (!value_.is_list()) return add_item(value_);
    if (value_.items.empty()) return refuse(value_, "is an empty list", "give at least one value");
    if (value_.items.size() > kMaxAxisPoints) return refuse_size(value_);
    bool good = true;
    for (const JobValue& item : value_.items) good = add_item(item) && good;
    return good;
  }

  std::optional<double> read_end(const char* key) {
    const JobValue* end = reader_.required(value_, key, what_, kRangeHint);
    return end == nullptr ? std::nullopt : reader_.number(*end, what_ + "." + key, measure_);
  }

  bool in_order(double from, double to) {
    if (!std::isfinite(to - from) && to < HUGE_VAL)
      return refuse(value_, "is too wide", "narrow it");
    return from <= to ||
           refuse(value_, fmt::format("is reversed: from {} is above to {}", from, to),
                  "swap 'from' and 'to'");
  }

  bool read_series() {
    reader_.table(value_, what_, {"series", "from", "to"});
    const auto from = value_.find("from") != nullptr ? read_end("from") : 0.0;
    const auto to = value_.find("to") != nullptr ? read_end("to") : HUGE_VAL;
    bool good = from && to && in_order(*from, *to);
    const JobValue& series = *value_.find("series");
    const std::vector<std::string> known = drill_series_names();
    for (const JobValue& name : series.is_list() ? series.items : std::vector{series}) {
      good = reader_.choice(name, what_ + ".series", known).has_value() && good;
      if (!good) continue;
      for (const DrillSize& size : drill_series(name.text)) {
        if (size.diameter < *from || size.diameter > *to) continue;
        values_.push_back(size.diameter);
        if (!size.name.empty()) names_.emplace(size.diameter, size.name);
      }
    }
    return good && (!values_.empty() ||
                    refuse(value_, "holds no drill of that series", "widen 'from' and 'to'"));
  }

  bool read_range() {
    std::vector<std::string> keys{"from", "to", "step", "points", "spacing"};
    if (measure_.drill_sizes) keys.emplace_back("series");
    reader_.table(value_, what_, keys);
    const std::optional<double> from = read_end("from");
    const std::optional<double> to = read_end("to");
    const JobValue* step = value_.find("step");
    const JobValue* points = value_.find("points");
    const JobValue* spacing = value_.find("spacing");
    const auto logarithmic =
        spacing == nullptr ? 0 : reader_.choice(*spacing, what_ + ".spacing", {"linear", "log"});
    if ((step == nullptr) == (points == nullptr)) {
      return refuse(value_, "takes either 'step' or 'points'", kRangeHint);
    }
    if (step != nullptr && logarithmic == 1U) {
      return refuse(*spacing, "cannot have a step with log spacing", "give 'points' instead");
    }
    if (!from || !to || !logarithmic || !in_order(*from, *to)) return false;
    return step != nullptr ? fill_by_step(*from, *to, *step)
                           : fill_by_points(*from, *to, *points, *logarithmic == 1);
  }

  bool fill_by_step(double from, double to, const JobValue& typed) {
    const auto step =
        reader_.number(typed, what_ + ".step", {measure_.kind, true, false, measure_.unit});
    if (!step) return false;
    // A last step that is short by no more than rounding is whole; a shorter one still ends at
    // `to`.
    const double steps = std::ceil((to - from) / *step * (1 - 1e-12) - 1e-9);
    if (steps >= kMaxAxisPoints) return refuse_size(typed);
    values_.push_back(from);
    for (int i = 1; i < steps; ++i) add_between(decimal_sum(from, i * *step), from, to);
    values_.push_back(to);
    return true;
  }

  bool fill_by_points(double from, double to, const JobValue& typed, bool logarithmic) {
    if (typed.is_number() && typed.number > kMaxAxisPoints) return refuse_size(typed);
    const auto points =
        reader_.integer(typed, what_ + ".points", from < to ? 2 : 1, kMaxAxisPoints);
    if (!points) return false;
    if (from == to && *points > 1) {
      return refuse(value_, "is an empty range: 'from' equals 'to'",
                    "for one value, write it alone");
    }
    if (logarithmic && from <= 0) {
      return refuse(value_, "must start above 0 for log spacing", "raise 'from'");
    }
    values_.push_back(from);
    for (int i = 1; i + 1 < *points; ++i) {
      const double share = i / static_cast<double>(*points - 1);
      add_between(logarithmic ? round_to_digits(std::pow(from, 1 - share) * std::pow(to, share), 15)
                              : decimal_sum(from, share * (to - from)),
                  from, to);
    }
    values_.push_back(to);
    return true;
  }

  void add_between(double number, double from, double to) {
    values_.push_back(std::clamp(number, from, to));
  }

  static constexpr const char* kRangeHint =
      "a range reads { from = 3, to = 40, step = 0.5 } or { from = 3, to = 40, points = 75 }";

  const JobValue& value_;
  std::string what_;
  const Measure& measure_;
  ValueReader& reader_;
  std::vector<double> values_;
  std::map<double, std::string> names_;
};

}  // namespace

std::optional<Axis> read_axis(const JobValue& value, std::string_view what, const Measure& measure,
                              ValueReader& reader) {
  return AxisReader(value, what, measure, reader).read();
}

}  // namespace cutatlas
