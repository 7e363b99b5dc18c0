#include "io/format/labels.h"

#include <algorithm>
#include <array>
#include <optional>
#include <span>

#include "engine/base/words.h"
#include "engine/job/plant_keys.h"
#include "engine/job/quantities.h"

namespace cutatlas {
namespace {

struct NamedPhrase {
  std::string_view name;
  Phrase phrase;
};

// The machine's limits, the backstop, and the names that the library gives its limits.
constexpr auto kLimitLabels = std::to_array<NamedPhrase>({
    {"machine_spindle_speed_min", {"machine's lowest speed", "мин. частота станка"}},
    {"machine_spindle_speed_max", {"machine's top speed", "макс. частота станка"}},
    {"machine_spindle_speed_steps", {"gearbox speeds", "ряд частот станка"}},
    {"machine_spindle_speed_range", {"machine's only speed", "единственная частота станка"}},
    {"machine_feed_range", {"machine's only feed", "единственная подача станка"}},
    {"machine_feed_min", {"machine's lowest feed", "мин. подача станка"}},
    {"machine_feed_max", {"machine's top feed", "макс. подача станка"}},
    {"machine_feed_steps", {"gearbox feeds", "ряд подач станка"}},
    {"machine_power", {"machine's power", "мощность станка"}},
    {"machine_torque", {"machine's torque", "момент станка"}},
    {"machine_thrust", {"machine's thrust", "осевая сила станка"}},
    {"machine_feed_rate", {"machine's top feed rate", "макс. минутная подача станка"}},
    {"tool_survives", {"tool's survival", "сохранность инструмента"}},
    {"feed_ceiling", {"feed ceiling", "предельная подача"}},
    {"feed_floor", {"feed floor", "наименьшая подача"}},
    {"speed_ceiling", {"speed ceiling", "предельная скорость"}},
    {"speed_floor", {"speed floor", "наименьшая скорость"}},
    {"pitch_ceiling", {"pitch", "шаг резьбы"}},
    {"pitch_floor", {"pitch", "шаг резьбы"}},
    {"light_cut", {"depth in hardened steel", "глубина в закалённой стали"}},
    {"share_of_bar", {"depth for the diameter", "глубина для диаметра"}},
    {"one_hole", {"life for one hole", "стойкость на одно отверстие"}},
    {"finish", {"finish", "шероховатость"}},
    {"finish_ra", {"finish Ra", "шероховатость Ra"}},
    {"finish_rz", {"finish Rz", "шероховатость Rz"}},
    {"push", {"thrust", "осевая сила"}},
    {"accuracy", {"accuracy", "точность"}},
    {"life", {"life", "стойкость"}},
    {"wear", {"wear", "износ"}},
    {"heat", {"heat", "нагрев"}},
    {"force", {"force", "сила резания"}},
});

constexpr auto kRussianUnits = std::to_array<Phrase>({
    {"mm", "мм"},           {"rev/min", "об/мин"}, {"mm/rev", "мм/об"},
    {"m/min", "м/мин"},     {"mm/min", "мм/мин"},  {"min", "мин"},
    {"kWh", "кВт·ч"},       {"N·m", "Н·м"},        {"N", "Н"},
    {"µm", "мкм"},          {"kW", "кВт"},         {"MPa", "МПа"},
    {"N/mm²", "Н/мм²"},     {"in", "дюйм"},        {"in/rev", "дюйм/об"},
    {"in/min", "дюйм/мин"}, {"ft/min", "фут/мин"}, {"lbf", "фунт"},
    {"lbf·ft", "фунт·фут"}, {"µin", "мкдюйм"},     {"RUB", "руб."},
    {"cm³/min", "см³/мин"}, {"deg", "град"},       {"hp", "л.с."},
});

std::optional<std::string> find_label(std::span<const NamedPhrase> labels, std::string_view name,
                                      Language language) {
  for (const NamedPhrase& label : labels) {
    if (label.name == name) return std::string(label.phrase.in(language));
  }
  return std::nullopt;
}

std::string with_spaces(std::string_view name) {
  std::string words(name);
  std::replace(words.begin(), words.end(), '_', ' ');
  return words;
}

}  // namespace

const char* language_code(Language language) { return language == Language::english ? "en" : "ru"; }

char decimal_mark(Language language) { return language == Language::english ? '.' : ','; }

std::string quantity_label(std::string_view name, Language language) {
  if (const QuantityName* known = known_quantity(name)) {
    return std::string(Phrase{known->english, known->russian}.in(language));
  }
  for (const PlantKey& row : plant_keys()) {
    if (row.name() == name) return std::string(Phrase{row.english, row.russian}.in(language));
  }
  std::string words = with_spaces(name);
  const bool is_symbol = words.size() <= 3;  // "kc1" and "Kc1" may be two things.
  if (!is_symbol && words[0] >= 'a' && words[0] <= 'z') words[0] += 'A' - 'a';
  return words;
}

std::string unit_label(std::string_view unit, Language language) {
  if (unit == "1") return {};
  for (const Phrase& phrase : kRussianUnits) {
    if (phrase.english == unit) return std::string(phrase.in(language));
  }
  return std::string(unit);
}

std::string label_with_unit(std::string_view name, std::string_view unit, Language language) {
  const std::string shown = unit_label(unit, language);
  return quantity_label(name, language) + (shown.empty() ? "" : ", " + shown);
}

std::string limit_label(std::string_view name, Language language) {
  return find_label(kLimitLabels, name, language).value_or(with_spaces(name));
}

std::string limits_in_words(const std::vector<std::string>& names, Language language) {
  std::vector<std::string> words;
  for (std::size_t i = 0; i < names.size(); ++i) {
    std::string name = names[i];
    if (name.starts_with("machine_") && name.ends_with("_min") && i + 1 < names.size()) {
      const std::string decision = name.substr(0, name.rfind('_'));
      if (names[i + 1] == decision + "_max") {  // A drive with a single setting.
        name = decision + "_range";
        ++i;
      }
    }
    words.push_back(limit_label(name, language));
  }
  return join(words, ", ");
}

}  // namespace cutatlas
