// Numbers with units. Each kind of quantity has one standard unit, which a bare number has.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/error.h"
#include "engine/base/rounding.h"

namespace cutatlas {

enum class UnitKind : std::uint8_t {
  plain,          // 1
  length,         // mm
  roughness,      // µm
  spindle_speed,  // rev/min
  feed,           // mm/rev
  cutting_speed,  // m/min
  feed_rate,      // mm/min
  time,           // min
  power,          // kW
  energy,         // kWh
  torque,         // N·m
  force,          // N
  temperature,    // °C
  stress,         // MPa
  stiffness,      // N/mm
  angle,          // deg
  time_price,     // /min
  energy_price,   // /kWh
  any,            // Whichever kind the unit usually measures.
};

struct Unit {
  UnitKind kind = UnitKind::plain;
  std::string_view name;  // Its usual spelling: "ft/min" for "SFM".
  double factor = 1;
  double offset = 0;

  // Free of the noise of conversion: 0.375 in gives exactly the number that "9.525" does.
  [[nodiscard]] double to_standard(double value) const;
  [[nodiscard]] double from_standard(double value) const;
};

// English and Russian spellings, in any case and spacing: "sfm", "m / s", "об/мин", "Нм". A unit
// serves every kind of its dimension, so "in" is found as a roughness too; `Unit::kind` is then the
// kind that was asked for.
[[nodiscard]] std::optional<Unit> find_unit(std::string_view spelling,
                                            UnitKind kind = UnitKind::any);

// The unit that stands for a metric one in inch outputs: "ft/min" for "m/min". Nothing for a unit
// that both systems share.
[[nodiscard]] std::optional<Unit> inch_unit(std::string_view metric);

[[nodiscard]] std::string_view standard_unit(UnitKind kind);  // "" for plain and any.
[[nodiscard]] std::string_view describe(UnitKind kind);       // "a cutting speed"
[[nodiscard]] std::vector<std::string> unit_names(UnitKind kind);

// The kind of a quantity or its symbol ("tool_life", "v"). `any` for other names.
[[nodiscard]] UnitKind kind_of_quantity(std::string_view name);

// A typed number in the standard unit, or why there is none.
struct Reading {
  std::optional<double> value;  // Finite.
  bool has_unit = false;        // The text is a number and a known unit, even if of a wrong kind.
  bool maybe_formula = false;   // There is no value, but arithmetic might make sense of the text.
  std::string problem, hint;
};

// "8.5", "80 ft/min", "3/8 in", "1 1/4\"", "1-1/4 in", "½ in", "45 /h". A fraction needs its unit,
// unless the kind is plain. A comma is refused unless `decimal_comma`, and then a point is.
[[nodiscard]] Reading read_quantity(std::string_view text, UnitKind kind,
                                    bool decimal_comma = false);

// The unit in which a job's figure was typed: "/h" for "45 /h". Nothing for a bare number.
[[nodiscard]] std::optional<Unit> typed_unit(const Place& place, UnitKind kind);

// `read_quantity` for an option of the command line. Throws InputError, naming `what`: "--feed".
[[nodiscard]] double parse_quantity(std::string_view text, UnitKind kind, std::string_view what);

}  // namespace cutatlas
