#include "io/explorer/page_style.h"

#include <nlohmann/json.hpp>

#include <cmath>

#include "io/format/numbers.h"

namespace cutatlas {
namespace {

nlohmann::json rounded_json(double value, int digits) {
  if (!std::isfinite(value)) return nullptr;
  return round_significant(value, digits);
}

}  // namespace

nlohmann::json PageStyle::number(double value, std::string_view unit, int digits) const {
  return rounded_json(output_unit(unit, units).shown(value), digits);
}

nlohmann::json PageStyle::numbers(std::span<const double> values, std::string_view unit,
                                  int digits) const {
  const OutputUnit shown = output_unit(unit, units);
  nlohmann::json list = nlohmann::json::array();
  for (const double value : values) list.push_back(rounded_json(shown.shown(value), digits));
  return list;
}

std::string PageStyle::unit_text(std::string_view unit) const {
  return unit_label(output_unit(unit, units).name, language);
}

bool PageStyle::is_mapped(const Quantity& quantity) const {
  if (quantity.name == "spindle_speed" || quantity.name == "feed") return false;
  if (quantity.name == model.objective().name) return true;
  if (quantity.name == "cost") {
    return is_maximised(model.job().objective) && model.graph().on_decisions(quantity.node);
  }
  return quantity.name != "part_time" && quantity.name != "energy";
}

nlohmann::json limit_numbers(LimitMask mask) {
  nlohmann::json numbers = nlohmann::json::array();
  for (int bit = 0; mask != 0; ++bit, mask >>= 1U) {
    if ((mask & 1U) != 0) numbers.push_back(bit);
  }
  return numbers;
}

}  // namespace cutatlas
