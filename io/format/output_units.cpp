#include "io/format/output_units.h"

#include "engine/job/job.h"
#include "engine/job/plant_keys.h"
#include "io/units/units.h"

namespace cutatlas {

OutputUnit output_unit(std::string_view unit, UnitSystem system) {
  const std::optional<Unit> inch = system == UnitSystem::inch ? inch_unit(unit) : std::nullopt;
  if (!inch) return {std::string(unit)};
  return {std::string(inch->name), inch->factor, inch->from_standard(0)};
}

OutputUnit unit_as_typed(const Job& job, const PlantKey& key) {
  const std::optional<Unit> own = key.is_money ? find_unit(key.unit) : std::nullopt;
  const Formula* figure = figure_of(job, key.key);
  const auto typed = own && figure != nullptr ? typed_unit(figure->place, own->kind) : std::nullopt;
  return typed ? OutputUnit{std::string(typed->name), typed->factor}
               : OutputUnit{std::string(key.unit)};
}

}  // namespace cutatlas
