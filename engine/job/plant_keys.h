// The numbers of [machine] and [economics]. The reader, the names in formulas, the machine's
// limits, studies, units and the handbook all follow this one table.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace cutatlas {

struct PlantKey {
  enum class Range : std::uint8_t { not_negative, positive, one_or_more, share };
  enum class Role : std::uint8_t {
    figure,    // A name in formulas, unless the job has its own of that name.
    per_part,  // The same, and a plan of passes counts it once.
    drive,     // An end of a `Drive`.
    ceiling,   // Bounds the quantity of its name, as the limit "machine_NAME".
    curve,     // The same, and it may vary with the spindle speed.
    factor,    // Scales a ceiling, and is idle without it.
  };

  std::string_view key;  // "economics.tool_price"
  std::string_view unit;
  std::optional<double> usual;  // Where the job gives none. Without one, it is no limit.
  Range range;
  Role role;
  const char *english, *russian;
  bool is_money = false;  // The job's currency comes before the unit.
  std::string_view of{};  // The key that a factor scales.

  [[nodiscard]] std::string_view table() const { return key.substr(0, key.find('.')); }
  [[nodiscard]] std::string_view name() const { return key.substr(key.find('.') + 1); }
  [[nodiscard]] bool is_ceiling() const { return role == Role::ceiling || role == Role::curve; }
  [[nodiscard]] bool is_named() const { return role == Role::figure || role == Role::per_part; }
};

[[nodiscard]] std::span<const PlantKey> plant_keys();
[[nodiscard]] const PlantKey* find_plant_key(std::string_view key);  // Null if there is none.

}  // namespace cutatlas
