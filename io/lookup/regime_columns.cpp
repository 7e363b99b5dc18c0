#include "io/lookup/regime_columns.h"

#include <algorithm>
#include <limits>

#include "engine/base/words.h"
#include "io/format/numbers.h"

namespace cutatlas {

double ShopColumn::tidy(double value) const {
  if (value == kNotGiven) return std::numeric_limits<double>::quiet_NaN();
  return unit.size == 1 ? value : round_significant(unit.shown(value), 15);
}

std::vector<ShopColumn> variable_columns(const std::vector<const Variable*>& variables,
                                         UnitSystem units) {
  std::vector<ShopColumn> columns;
  columns.reserve(variables.size());
  for (const Variable* variable : variables) {
    columns.push_back({variable->name, output_unit(variable->unit, units), variable->slot});
  }
  return columns;
}

std::vector<ShopColumn> quantity_columns(const Model& model, UnitSystem units) {
  std::vector<ShopColumn> columns;
  for (const Quantity& quantity : model.quantities()) {
    columns.push_back({quantity.name, output_unit(quantity.unit, units)});
  }
  return columns;
}

const std::string& LimitLists::operator()(LimitMask mask) {
  const auto [entry, is_new] = lists_.try_emplace(mask);
  if (is_new) entry->second = join(model_.limit_names(mask), " ");
  return entry->second;
}

RegimeCells::RegimeCells(const Model& model, UnitSystem units, const Model* columns)
    : limits(model), quantities_(quantity_columns(columns != nullptr ? *columns : model, units)) {
  const auto& own = model.quantities();
  for (const ShopColumn& column : quantities_) {
    const auto is_it = [&](const Quantity& quantity) { return quantity.name == column.name; };
    places_.push_back(std::find_if(own.begin(), own.end(), is_it) - own.begin());
  }
}

std::vector<std::string> RegimeCells::headers() const {
  std::vector<std::string> headers{"status"};
  for (const ShopColumn& quantity : quantities_) headers.push_back(quantity.header());
  headers.insert(headers.end(), {"binding", "extrapolated", "conflict"});
  return headers;
}

void RegimeCells::write(const LookupVerdict& verdict, std::span<const double> values,
                        CsvWriter& csv) {
  csv.text(name_of(verdict.status));
  for (std::size_t i = 0; i < quantities_.size(); ++i) {
    places_[i] < values.size() ? csv.number(quantities_[i].unit.shown(values[places_[i]]))
                               : csv.blank();
  }
  csv.text(limits(verdict.binding));
  csv.text(verdict.status != Status::optimal ? "" : verdict.extrapolated ? "1" : "0");
  csv.text(limits(verdict.conflict));
}

}  // namespace cutatlas
