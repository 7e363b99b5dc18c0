// The words and symbols by which people head their columns.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "io/units/units.h"

namespace cutatlas {

// Something that a command can use. A header names it by `name`, in any case and with spaces or
// dots for underscores, or by one of `aliases`.
struct Field {
  std::string name;
  UnitKind kind = UnitKind::any;  // `any` takes every unit, and leaves an unknown one unconverted.
  bool is_text = false;
  std::vector<std::string> aliases = {};
  bool takes_all = false;  // Several columns may hold it, as "Tool" and "Type" describe one tool.
};

// These fields are also known by their usual English and Russian names and symbols:
//   machinability diameter depth spindle_speed cutting_speed feed feed_rate
//   tool_life (mm) tool_life_time holes hole_depth wear time cut_length
//   torque thrust cutting_force radial_force temperature roughness power nose_radius angle
//   feed_per_tooth teeth pitch
// and, as text: material tool_material thread unit test (which tool or run a row belongs to)
// censored worn. Another name gives a field of the kind `kind_of_quantity(name)`.
[[nodiscard]] std::vector<Field> fields_named(const std::vector<std::string>& names);

// How firmly a word names a field. Of two columns for one field, the firmer is taken.
enum class Firmness : std::uint8_t {
  vague,  // Only with a unit: "speed".
  loose,  // "size"
  symbol,
  word,
  name,
  chosen  // By --column.
};

struct Sense {
  Field field;
  Firmness firmness = Firmness::vague;
};

// What a name without its unit can stand for, among the known fields and `wanted`.
[[nodiscard]] std::vector<Sense> senses_of(std::string_view name, const std::vector<Field>& wanted);

}  // namespace cutatlas
