#include "io/format/output_units.h"

#include "io/units/units.h"

namespace cutatlas {

OutputUnit output_unit(std::string_view unit, UnitSystem system) {
  const std::optional<Unit> inch = system == UnitSystem::inch ? inch_unit(unit) : std::nullopt;
  if (!inch) return {std::string(unit)};
  return {std::string(inch->name), inch->factor, inch->from_standard(0)};
}

}  // namespace cutatlas
