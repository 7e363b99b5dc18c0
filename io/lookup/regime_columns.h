// The columns that lookups and the flat exports share.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "engine/lookup/lookup_rows.h"
#include "io/format/csv_writer.h"
#include "io/format/output_units.h"

namespace cutatlas {

struct ShopColumn {
  std::string name;
  OutputUnit unit;
  std::size_t slot = 0;  // Of a variable.

  [[nodiscard]] std::string header() const { return column_header(name, unit.name); }

  // For a size: 9.525 mm gives 0.375 in, not 0.37500000000000006.
  [[nodiscard]] double tidy(double value) const;
};

[[nodiscard]] std::vector<ShopColumn> variable_columns(
    const std::vector<const Variable*>& variables, UnitSystem units);
[[nodiscard]] std::vector<ShopColumn> quantity_columns(const Model& model, UnitSystem units);

// The names of a mask's limits, with spaces between them. Not for two threads at once.
class LimitLists {
 public:
  explicit LimitLists(const Model& model) : model_(model) {}
  [[nodiscard]] const std::string& operator()(LimitMask mask);

 private:
  const Model& model_;
  std::map<LimitMask, std::string> lists_;
};

// status, the quantities, binding, extrapolated and conflict. Not for two threads at once.
class RegimeCells {
 public:
  // With `columns`, the quantities are that model's, and one that `model` lacks is blank.
  RegimeCells(const Model& model, UnitSystem units, const Model* columns = nullptr);

  [[nodiscard]] std::vector<std::string> headers() const;
  void write(const LookupVerdict& verdict, std::span<const double> values, CsvWriter& csv);

  LimitLists limits;

 private:
  std::vector<ShopColumn> quantities_;
  std::vector<std::size_t> places_;  // Of each among the values.
};

}  // namespace cutatlas
