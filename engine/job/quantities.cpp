#include "engine/job/quantities.h"

#include <algorithm>
#include <array>

namespace cutatlas {
namespace {

// In the order of the roles.
constexpr auto kQuantityNames = std::to_array<QuantityName>({
    {Role::fixed_variable, "machinability", "k", "1", "machinability index", "Machinability",
     "Обрабатываемость"},
    {Role::fixed_variable, "diameter", "d", "mm", "diameter", "Diameter", "Диаметр"},
    {Role::fixed_variable, "depth", "t", "mm", "depth of cut", "Depth of cut", "Глубина резания"},
    {Role::regime, "spindle_speed", "n", "rev/min", "spindle speed", "Spindle speed",
     "Частота вращения"},
    {Role::regime, "feed", "S", "mm/rev", "feed", "Feed", "Подача"},
    {Role::regime, "cutting_speed", "v", "m/min", "cutting speed", "Cutting speed",
     "Скорость резания"},
    {Role::regime, "feed_rate", "", "mm/min", "feed rate", "Feed rate", "Минутная подача"},
    {Role::regime, "tool_life", "", "mm", "tool life", "Tool life", "Стойкость"},
    {Role::regime, "tool_life_time", "", "min", "tool life in minutes", "Tool life", "Стойкость"},
    {Role::regime, "cost", "", "", "cost of a part", "Cost", "Затраты"},
    {Role::regime, "part_time", "", "min", "time for a part", "Time per part", "Время на деталь"},
    {Role::regime, "energy", "", "kWh", "energy for a part", "Electricity", "Электроэнергия"},
    {Role::response, "torque", "", "N·m", "torque", "Torque", "Крутящий момент"},
    {Role::response, "thrust", "", "N", "thrust", "Thrust", "Осевая сила"},
    {Role::response, "cutting_force", "", "N", "cutting force", "Cutting force", "Сила резания"},
    {Role::response, "radial_force", "", "N", "radial force", "Radial force", "Радиальная сила"},
    {Role::response, "temperature", "", "°C", "temperature", "Temperature", "Температура"},
    {Role::response, "roughness", "", "µm", "roughness", "Roughness", "Шероховатость"},
    {Role::response, "power", "", "kW", "cutting power", "Power", "Мощность"},
    {Role::label, "effective_machinability", "", "", "", "Effective machinability",
     "Приведённая обрабатываемость"},
    {Role::label, "material", "", "", "", "Material", "Материал"},
    {Role::label, "life_fraction", "", "", "", "Share of the longest life",
     "Доля наибольшей стойкости"},
    {Role::label, "specific_force", "", "", "", "Specific force", "Удельная сила"},
    {Role::label, "rz", "", "", "", "Roughness Rz", "Шероховатость Rz"},
    {Role::label, "elastic_error", "", "", "", "Elastic error", "Упругая погрешность"},
    {Role::label, "removal_rate", "", "", "", "Removal rate", "Съём металла"},
    {Role::label, "efficiency", "", "", "", "Efficiency", "КПД"},
    {Role::label, "regret", "", "", "", "Regret", "Потери"},
    {Role::label, "peak_life", "", "", "", "Longest life", "Наибольшая стойкость"},
    {Role::label, "peak_speed", "", "", "", "Speed of longest life",
     "Частота наибольшей стойкости"},
    {Role::label, "peak_feed", "", "", "", "Feed of longest life", "Подача наибольшей стойкости"},
    {Role::label, "speed_width", "", "", "", "Width in speed", "Ширина по частоте"},
    {Role::label, "feed_width", "", "", "", "Width in feed", "Ширина по подаче"},
    {Role::label, "hole_depth", "", "", "", "Hole depth", "Глубина отверстия"},
    {Role::label, "pitch", "", "", "", "Pitch", "Шаг"},
    {Role::label, "stock", "", "", "", "Stock", "Припуск"},
    {Role::label, "width", "", "", "", "Width", "Ширина"},
    {Role::label, "teeth", "", "", "", "Teeth", "Число зубьев"},
    {Role::label, "length_of_cut", "", "", "", "Length of cut", "Длина обработки"},
    {Role::label, "feed_per_tooth", "", "", "", "Feed per tooth", "Подача на зуб"},
    {Role::label, "required_ra", "", "", "", "Required Ra", "Требуемая Ra"},
    {Role::label, "speed_share", "", "", "", "Share of the catalogue speed",
     "Доля каталожной скорости"},
    {Role::label, "feed_share", "", "", "", "Share of the catalogue feed",
     "Доля каталожной подачи"},
    {Role::label, "allowance", "", "", "", "Allowance", "Припуск на диаметр"},
    {Role::label, "hole_before", "", "", "", "Hole before reaming", "Отверстие под развёртку"},
    {Role::label, "tap_drill", "", "", "", "Tap drill", "Сверло под резьбу"},
    {Role::label, "tool", "", "", "", "Tool", "Инструмент"},
    {Role::label, "machine", "", "", "", "Machine", "Станок"},
    {Role::label, "passes", "", "", "", "Passes", "Проходы"},
    {Role::label, "pecks", "", "", "", "Pecks", "Число заходов"},
});

}  // namespace

std::span<const QuantityName> quantities_of(Role role) {
  const auto has_role = [&](const QuantityName& known) { return known.role == role; };
  const auto* first = std::find_if(kQuantityNames.begin(), kQuantityNames.end(), has_role);
  return {first, std::find_if_not(first, kQuantityNames.end(), has_role)};
}

const QuantityName* known_quantity(std::string_view name) {
  for (const QuantityName& known : kQuantityNames) {
    if (known.name == name) return &known;
  }
  return nullptr;
}

std::string_view full_name(std::string_view name) {
  if (name.size() != 1) return name;
  for (const QuantityName& known : kQuantityNames) {
    if (known.symbol == name) return known.name;
  }
  return name;
}

}  // namespace cutatlas
