#include "engine/job/plant_keys.h"

#include <array>

namespace cutatlas {
namespace {

using enum PlantKey::Range;
using enum PlantKey::Role;
constexpr std::nullopt_t kNoLimit = std::nullopt;
constexpr bool kMoney = true;

// clang-format off
constexpr auto kPlantKeys = std::to_array<PlantKey>({
  {"economics.cut_length", "mm", 1000, positive, figure, "Length cut per part", "Длина резания на деталь"},
  {"economics.air_length", "mm", 0, not_negative, figure, "Length fed with no wear", "Длина подачи без резания"},
  {"economics.machine_rate", "/min", 0, not_negative, figure, "Machine rate", "Стоимость работы станка", kMoney},
  {"economics.grinder_rate", "/min", 0, not_negative, figure, "Grinder rate", "Стоимость работы заточного станка", kMoney},
  {"economics.tool_change_time", "min", 0, not_negative, figure, "Tool change time", "Время смены инструмента"},
  {"economics.handling_time", "min", 0, not_negative, per_part, "Handling time", "Вспомогательное время"},
  {"economics.pass_time", "min", 0, not_negative, figure, "Time at rapid", "Время быстрых ходов"},
  {"economics.regrind_time", "min", 0, not_negative, figure, "Regrind time", "Время переточки"},
  {"economics.tool_price", "", 0, not_negative, figure, "Tool price", "Цена инструмента", kMoney},
  {"economics.edges", "", 1, one_or_more, figure, "Edges per tool", "Число режущих кромок"},
  {"economics.regrinds", "", 0, not_negative, figure, "Regrinds", "Число переточек"},
  {"economics.material_cost", "", 0, not_negative, per_part, "Material cost", "Стоимость материала", kMoney},
  {"economics.machine_power", "kW", 0, not_negative, figure, "Power drawn by the machine", "Потребляемая мощность станка"},
  {"economics.grinder_power", "kW", 0, not_negative, figure, "Power drawn by the grinder", "Потребляемая мощность заточного станка"},
  {"economics.energy_price", "/kWh", 0, not_negative, figure, "Electricity price", "Цена электроэнергии", kMoney},
  {"machine.spindle_speed.min", "rev/min", kNoLimit, positive, drive, "Machine's lowest speed", "Мин. частота станка"},
  {"machine.spindle_speed.max", "rev/min", kNoLimit, positive, drive, "Machine's top speed", "Макс. частота станка"},
  {"machine.feed.min", "mm/rev", kNoLimit, positive, drive, "Machine's lowest feed", "Мин. подача станка"},
  {"machine.feed.max", "mm/rev", kNoLimit, positive, drive, "Machine's top feed", "Макс. подача станка"},
  {"machine.power", "kW", kNoLimit, positive, curve, "Machine's power", "Мощность станка"},
  {"machine.efficiency", "", 1, share, factor, "Machine's efficiency", "КПД станка", false, "machine.power"},
  {"machine.torque", "N·m", kNoLimit, positive, curve, "Machine's torque", "Момент станка"},
  {"machine.thrust", "N", kNoLimit, positive, ceiling, "Machine's thrust", "Осевая сила станка"},
  {"machine.feed_rate", "mm/min", kNoLimit, positive, ceiling, "Machine's top feed rate", "Макс. минутная подача станка"},
  {"machine.rapid", "mm/min", kNoLimit, positive, figure, "Rapid rate", "Скорость быстрого хода"},
});
// clang-format on

}  // namespace

std::span<const PlantKey> plant_keys() { return kPlantKeys; }

const PlantKey* find_plant_key(std::string_view key) {
  for (const PlantKey& row : kPlantKeys) {
    if (row.key == key) return &row;
  }
  return nullptr;
}

}  // namespace cutatlas
