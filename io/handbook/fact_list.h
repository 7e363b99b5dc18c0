// Builds a list of names and values for the front page.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/handbook/page.h"

namespace cutatlas {

// Units are given as the engine's, and shown as the handbook's.
class FactList {
 public:
  enum class Width : bool { full, half };

  FactList(const Handbook& handbook, Phrase title, Width width = Width::full);

  void add_text(std::string label, std::string_view text);

  // A formula works in the engine's units, so only a plain number is converted.
  void add(const std::string& label, std::string_view unit, const Formula& formula);
  void add_quantity(std::string_view name, std::string_view unit, const Formula& formula);

  void add_numbers(const std::string& label, std::string_view unit, std::span<const double> values,
                   std::string_view separator);

  [[nodiscard]] PageTable take() { return std::move(table_); }

 private:
  [[nodiscard]] std::string with_unit(const std::string& label, std::string_view unit) const;

  const Handbook& handbook_;
  PageTable table_;
};

}  // namespace cutatlas
