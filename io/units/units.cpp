#include "io/units/units.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

#include "engine/base/rounding.h"
#include "engine/job/quantities.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

struct UnitRow {
  Unit unit;
  std::string_view others;  // Other spellings, between spaces, as `folded_unit` leaves them.
  bool for_inches = false;  // Inch outputs show its kind in this unit.
};

constexpr double kInch = 25.4;                   // mm
constexpr double kFoot = 0.3048;                 // m
constexpr double kPoundForce = 4.4482216152605;  // N
constexpr double kKilogramForce = 9.80665;       // N

// The first row of a kind is its standard unit. Of two rows with one spelling, the first is usual.
constexpr UnitRow kUnitRows[] = {
    {{UnitKind::plain, "%", 0.01}, "percent"},
    {{UnitKind::length, "mm"}, "мм millimetre millimetres millimeter millimeters"},
    {{UnitKind::length, "cm", 10}, "см"},
    {{UnitKind::length, "m", 1000}, "м metre metres meter meters"},
    {{UnitKind::length, "in", kInch}, "\" '' ″ ” inch inches дюйм дюйма дюймов дюймы", true},
    {{UnitKind::length, "ft", 12 * kInch}, "foot feet"},
    {{UnitKind::length, "thou", kInch / 1000}, "mil mils"},
    {{UnitKind::roughness, "µm"}, "мкм micron microns micrometre micrometer"},
    {{UnitKind::roughness, "µin", kInch / 1000}, "microinch microinches uinch", true},
    {{UnitKind::spindle_speed, "rev/min"},
     "rpm revs/min revmin1 r/min u/min 1/min min1 об/мин 1/мин мин1"},
    {{UnitKind::spindle_speed, "rev/s", 60}, "rps r/s 1/s s1 об/с 1/с"},
    {{UnitKind::feed, "mm/rev"}, "mm/r mm/u mm/revolution mmrev1 mmpr мм/об"},
    {{UnitKind::feed, "in/rev", kInch}, "ipr in/r inch/rev inches/rev \"/rev дюйм/об", true},
    {{UnitKind::feed, "µm/rev", 0.001}, "мкм/об"},
    {{UnitKind::cutting_speed, "m/min"}, "mpm smm mmin1 м/мин"},
    {{UnitKind::cutting_speed, "m/s", 60}, "m/sec ms1 м/с м/сек"},
    {{UnitKind::cutting_speed, "ft/min", kFoot}, "sfm fpm sfpm feet/min фут/мин", true},
    {{UnitKind::feed_rate, "mm/min"}, "mmpm mmmin1 мм/мин"},
    {{UnitKind::feed_rate, "mm/s", 60}, "mm/sec мм/с мм/сек"},
    {{UnitKind::feed_rate, "in/min", kInch}, "ipm inch/min inches/min \"/min дюйм/мин", true},
    {{UnitKind::time, "min"}, "mins minute minutes мин минут минуты"},
    {{UnitKind::time, "s", 1.0 / 60}, "sec secs second seconds с сек"},
    {{UnitKind::time, "h", 60}, "hr hrs hour hours ч час часа часов"},
    {{UnitKind::power, "kW"}, "квт"},
    {{UnitKind::power, "W", 0.001}, "вт"},
    {{UnitKind::power, "hp", 0.55 * kPoundForce* kFoot}, "", true},
    {{UnitKind::power, "PS", 75 * kKilogramForce / 1000}, "лс"},
    {{UnitKind::energy, "kWh"}, "квтч"},
    {{UnitKind::energy, "Wh", 0.001}, "втч"},
    {{UnitKind::energy, "kJ", 1.0 / 3600}, "кдж"},
    {{UnitKind::torque, "N·m"}, "нм"},
    {{UnitKind::torque, "N·cm", 0.01}, "нсм"},
    {{UnitKind::torque, "N·mm", 0.001}, "нмм"},
    {{UnitKind::torque, "kgf·m", kKilogramForce}, "кгсм"},
    {{UnitKind::torque, "lbf·ft", kPoundForce* kFoot}, "lbft ftlb ftlbf ftlbs", true},
    {{UnitKind::torque, "lbf·in", kPoundForce* kInch / 1000}, "lbin inlb inlbf inlbs"},
    {{UnitKind::force, "N"}, "н"},
    {{UnitKind::force, "kN", 1000}, "кн"},
    {{UnitKind::force, "kgf", kKilogramForce}, "кгс"},
    {{UnitKind::force, "lbf", kPoundForce}, "lb lbs", true},
    {{UnitKind::temperature, "°C"}, "c degc ℃ °с"},
    {{UnitKind::temperature, "°F", 5.0 / 9, -160.0 / 9}, "f degf", true},
    {{UnitKind::temperature, "K", 1, -273.15}, ""},
    {{UnitKind::stress, "MPa"}, "n/mm2 мпа н/мм2"},
    {{UnitKind::stress, "GPa", 1000}, "гпа"},
    {{UnitKind::stress, "Pa", 1e-6}, "n/m2 па"},
    {{UnitKind::stress, "kgf/mm²", kKilogramForce}, "кгс/мм2"},
    {{UnitKind::stress, "psi", kPoundForce / (kInch * kInch)}, "", true},
    {{UnitKind::stress, "ksi", 1000 * kPoundForce / (kInch * kInch)}, ""},
    {{UnitKind::stiffness, "N/mm"}, "kn/m н/мм"},
    {{UnitKind::stiffness, "N/µm", 1000}, "kn/mm н/мкм"},
    {{UnitKind::stiffness, "N/m", 0.001}, "н/м"},
    {{UnitKind::stiffness, "lbf/in", kPoundForce / kInch}, "lb/in"},
    {{UnitKind::angle, "deg"}, "° degree degrees град"},
    {{UnitKind::angle, "rad", 180 / std::numbers::pi}, "рад"},
    {{UnitKind::time_price, "/min"}, "1/min /minute /мин"},
    {{UnitKind::time_price, "/h", 1.0 / 60}, "1/h /hr /hour /ч /час"},
    {{UnitKind::time_price, "/s", 60}, "1/s /sec /с"},
    {{UnitKind::spindle_speed, "rev/min"}, "/min /мин"},
    {{UnitKind::energy_price, "/kWh"}, "1/kwh /квтч"},
    {{UnitKind::energy_price, "/MWh", 0.001}, "1/mwh /мвтч"},
};

// Pairs of kinds with one dimension: the standard unit of the first is 1000 of the second's.
constexpr std::array<std::pair<UnitKind, UnitKind>, 2> kRelatedKinds{
    {{UnitKind::length, UnitKind::roughness}, {UnitKind::cutting_speed, UnitKind::feed_rate}}};

std::string folded_unit(std::string_view spelling) {
  constexpr std::pair<std::string_view, std::string_view> kChanges[] = {
      {"\u00A0", " "}, {"per ", "/"}, {"\u00B5", "u"}, {"\u03BC", "u"}, {"º", "°"}, {"²", "2"},
      {"¹", "1"},      {"⁻", "-"},    {"−", "-"},      {"·", "*"},      {"⋅", "*"}, {"×", "*"}};
  std::string folded = lower_case(spelling);
  for (const auto& [from, to] : kChanges) folded = replace_all(std::move(folded), from, to);
  // A leading sign or star is arithmetic, as in "2 * h" and "1 - m".
  if (folded.find_first_of("*-^.") == 0) return {};
  std::erase_if(
      folded, [](char c) { return std::string_view(" \t.*-^").find(c) != std::string_view::npos; });
  return folded;
}

const std::multimap<std::string, Unit, std::less<>>& units_by_spelling() {
  static const auto units = [] {
    std::multimap<std::string, Unit, std::less<>> all;
    for (const auto& [unit, others, for_inches] : kUnitRows) {
      all.emplace(folded_unit(unit.name), unit);
      for (std::size_t at = 0; at < others.size();) {
        const std::size_t end = std::min(others.find(' ', at), others.size());
        all.emplace(others.substr(at, end - at), unit);
        at = end + 1;
      }
    }
    return all;
  }();
  return units;
}

}  // namespace

double Unit::to_standard(double value) const {
  if (offset != 0) return std::round((value * factor + offset) * 1e12) / 1e12;  // The sum cancels.
  return factor == 1 ? value : round_to_digits(value * factor, 15);
}

double Unit::from_standard(double value) const {
  return factor == 1 && offset == 0 ? value : round_to_digits((value - offset) / factor, 15);
}

std::optional<Unit> find_unit(std::string_view spelling, UnitKind kind) {
  constexpr std::size_t kLongestSpelling = 40;
  if (spelling.size() > kLongestSpelling) return std::nullopt;
  const auto& units = units_by_spelling();
  // Folding costs more than the rest of reading a cell, and most spellings need none.
  auto found = units.equal_range(spelling);
  if (found.first == found.second) found = units.equal_range(folded_unit(trim_spaces(spelling)));
  for (auto entry = found.first; entry != found.second; ++entry) {
    const Unit& unit = entry->second;
    if (kind == UnitKind::any || unit.kind == kind) return unit;
    for (const auto& [large, small] : kRelatedKinds) {
      if (unit.kind == large && kind == small) return Unit{kind, unit.name, unit.factor * 1000};
      if (unit.kind == small && kind == large) return Unit{kind, unit.name, unit.factor / 1000};
    }
  }
  return std::nullopt;
}

std::optional<Unit> inch_unit(std::string_view metric) {
  if (metric == "N/mm²") metric = "MPa";
  for (const UnitRow& row : kUnitRows) {
    if (row.for_inches && standard_unit(row.unit.kind) == metric) return row.unit;
  }
  return std::nullopt;
}

std::vector<std::string> unit_names(UnitKind kind) {
  std::vector<std::string> names;
  for (const UnitRow& row : kUnitRows) {
    const bool listed = std::find(names.begin(), names.end(), row.unit.name) != names.end();
    if (row.unit.kind == kind && !listed) names.emplace_back(row.unit.name);
  }
  return names;
}

std::string_view standard_unit(UnitKind kind) {
  for (const UnitRow& row : kUnitRows) {
    if (row.unit.kind == kind && kind != UnitKind::plain) return row.unit.name;
  }
  return "";
}

std::string_view describe(UnitKind kind) {
  constexpr std::array kWords{
      "a plain number",  "a length",          "a roughness", "a spindle speed",
      "a feed",          "a cutting speed",   "a feed rate", "a time",
      "a power",         "an energy",         "a torque",    "a force",
      "a temperature",   "a stress",          "a stiffness", "an angle",
      "a price of time", "a price of energy", "a number"};
  static_assert(kWords.size() == static_cast<std::size_t>(UnitKind::any) + 1);
  return kWords.at(static_cast<std::size_t>(kind));
}

UnitKind kind_of_quantity(std::string_view name) {
  const QuantityName* known = known_quantity(full_name(name));
  if (known == nullptr || known->role == Role::label) return UnitKind::any;
  if (const std::optional<Unit> unit = find_unit(known->unit)) return unit->kind;
  return UnitKind::plain;
}

}  // namespace cutatlas
