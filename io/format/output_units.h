// The units in which results are shown.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace cutatlas {

enum class UnitSystem : std::uint8_t { metric, inch };

// A value in the engine's unit is (shown - zero) * size.
struct OutputUnit {
  std::string name;
  double size = 1;
  double zero = 0;

  [[nodiscard]] double shown(double value) const { return value / size + zero; }
};

// For a unit as `Quantity::unit` spells it. In inches: in, in/rev, in/min, ft/min, lbf, lbf·ft, hp,
// °F, µin and psi. Any other unit, such as a time or a currency, stays as it is.
[[nodiscard]] OutputUnit output_unit(std::string_view unit, UnitSystem system);

struct Job;
struct PlantKey;

// A rate is shown as the job has it: "/h" for "45 /h". Any other figure has the key's own unit.
[[nodiscard]] OutputUnit unit_as_typed(const Job& job, const PlantKey& key);

}  // namespace cutatlas
