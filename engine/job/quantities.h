// The one table of the quantities that the program knows by name.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace cutatlas {

enum class Role : std::uint8_t {
  fixed_variable,  // Machinability, diameter and depth, in the order of their slots.
  regime,          // What every regime has: spindle_speed to energy.
  response,        // What a job may define: torque to power.
  label            // The name is free for jobs, and has only its words and usual unit here.
};

// No material cuts this many times faster than another: it is a per cent, or a grade's name.
inline constexpr double kMostMachinability = 20;

struct QuantityName {
  Role role;
  std::string_view name, symbol, unit;
  std::string_view long_name;         // In an atlas, and in sentences.
  std::string_view english, russian;  // As a heading.
};

[[nodiscard]] std::span<const QuantityName> quantities_of(Role role);
[[nodiscard]] const QuantityName* known_quantity(std::string_view name);  // Null for other names.

// "spindle_speed" for "n"; any other name stays as it is.
[[nodiscard]] std::string_view full_name(std::string_view name);

}  // namespace cutatlas
