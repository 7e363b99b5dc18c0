// How a page shows a model's numbers: in which words and units, and to how many digits.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <span>
#include <string_view>

#include "engine/model/model.h"
#include "io/format/labels.h"
#include "io/format/output_units.h"

namespace cutatlas {

// Significant digits. The page prints four, and five of an optimum.
constexpr int kExactDigits = 9;  // Of what is printed as the answer, or names a setting.
constexpr int kPlotDigits = 5;   // Of what is drawn, and read off a plot.

struct PageStyle {
  const Model& model;
  Language language = Language::english;
  UnitSystem units = UnitSystem::metric;

  // Converted from the engine's `unit`, and rounded. What is not finite becomes null.
  [[nodiscard]] nlohmann::json number(double value, std::string_view unit, int digits) const;
  [[nodiscard]] nlohmann::json numbers(std::span<const double> values, std::string_view unit,
                                       int digits) const;
  [[nodiscard]] std::string unit_text(std::string_view unit) const;

  // Whether the map has contours of it: lives, rates, the objective and the responses. A cost that
  // the regime changes stands in for an objective that is one of the others.
  [[nodiscard]] bool is_mapped(const Quantity& quantity) const;
};

// The numbers of the bits that are set: the page's keys for limits.
[[nodiscard]] nlohmann::json limit_numbers(LimitMask mask);

}  // namespace cutatlas
