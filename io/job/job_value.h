// A TOML value that remembers where it was written, and in which order.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/error.h"

namespace cutatlas {

struct JobValue {
  enum class Type : std::uint8_t { table, list, number, text, boolean, date };

  Type type = Type::table;
  double number = 0;                  // A number, possibly not finite; 0 or 1 for a boolean.
  std::optional<std::int64_t> whole;  // A number that was written as an integer.
  std::string text;                   // Text; a date as it was written.
  std::vector<JobValue> items;        // Of a list or a table, as the user ordered them.
  bool braced = false;                // A table written as { ... }.
  Place place;

  std::string key;  // Of an item of a table.
  Place key_place;

  [[nodiscard]] static JobValue of(double number, Place place = {});
  [[nodiscard]] static JobValue of(std::string text, Place place = {});
  [[nodiscard]] static JobValue list(std::vector<JobValue> items, Place place = {});

  [[nodiscard]] bool is_table() const { return type == Type::table; }
  [[nodiscard]] bool is_list() const { return type == Type::list; }
  [[nodiscard]] bool is_number() const { return type == Type::number; }
  [[nodiscard]] bool is_text() const { return type == Type::text; }

  // Null where this is no table, or lacks the key.
  [[nodiscard]] const JobValue* find(std::string_view name) const;
  [[nodiscard]] JobValue* find(std::string_view name);

  // Replaces a table's item where it stands, or appends it.
  JobValue& set(std::string name, JobValue value);
  void erase(std::string_view name);
};

// The table as a TOML document that parses to the same values in the same order.
[[nodiscard]] std::string to_toml(const JobValue& table);
[[nodiscard]] std::string to_inline_toml(const JobValue& value);  // As it would follow a "=".

}  // namespace cutatlas
