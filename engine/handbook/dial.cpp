#include "engine/handbook/dial.h"

#include <algorithm>
#include <cmath>

namespace cutatlas {
namespace {

// A value this close below a round one is that one: the solver's last bits are noise.
constexpr double kDialSlack = 1 + 1e-10;

int decade_of(double value) { return static_cast<int>(std::floor(std::log10(value * kDialSlack))); }

int speed_places(double speed) {
  const int places = 2 - decade_of(speed);
  return speed * kDialSlack >= 20 ? std::min(places, 0) : places;
}

int feed_places(double feed) {
  const int decade = decade_of(feed);
  const bool starts_high = decade_of(2 * feed) > decade;
  return (decade < -1 && starts_high ? 1 : 2) - decade;
}

// count * 10^-places. Dividing by a whole power of ten gives the double nearest to the decimal.
double decimal_value(double count, int places, double power) {
  return places >= 0 ? count / power : count * power;
}

}  // namespace

std::vector<double> fixed_settings(const Drive& drive) {
  if (drive.min && drive.max && drive.min->number == drive.max->number) return {drive.min->number};
  return drive.steps;
}

const Variable* held_feed(const Job& job) {
  return job.tool.kind == "tap" ? job.grid.find("pitch") : nullptr;
}

Dial::Dial(bool stepped, double unit, int (*places)(double))
    : stepped_(stepped), unit_(unit), places_(places) {}

Dial Dial::for_speed(const Drive& drive) {
  return {!fixed_settings(drive).empty(), 1, speed_places};
}

Dial Dial::for_feed(const Job& job, double length_unit) {
  return {!fixed_settings(job.machine.feed).empty() || held_feed(job) != nullptr, length_unit,
          feed_places};
}

void Dial::around(double exact, int extra_digits, std::span<Setting> settings) const {
  if (stepped_) {
    std::fill(settings.begin(), settings.end(), unrounded(exact));
    return;
  }
  const double printed = exact / unit_;
  const int places = places_(printed) + extra_digits;
  const double power = std::pow(10.0, std::abs(places));
  const double below = std::floor((places >= 0 ? printed * power : printed / power) * kDialSlack);
  double count = below + 1 - 0.5 * static_cast<double>(settings.size());
  for (Setting& setting : settings) {
    setting.printed = decimal_value(count++, places, power);
    setting.value = setting.printed * unit_;
  }
}

Setting Dial::unrounded(double exact) const {
  // Thirteen digits give back a step that was typed in the handbook's unit, and move no limit.
  const int places = 12 - decade_of(exact / unit_);
  const double power = std::pow(10.0, places);
  return {exact, std::round(exact / unit_ * power) / power};
}

}  // namespace cutatlas
