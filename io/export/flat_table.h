// The table that CSV and SQLite share: a row for each point of the grid, or each pass of its plan.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "io/export/export_grid.h"
#include "io/lookup/regime_columns.h"

namespace cutatlas {

struct FlatColumn {
  enum class Type : std::uint8_t { axis, label, text, figure, whole };

  ShopColumn heading;
  Type type = Type::figure;

  [[nodiscard]] bool is_key() const { return type == Type::axis || type == Type::label; }
};

using FlatCell = std::variant<double, std::string_view>;  // NaN is an empty cell.

class FlatTable {
 public:
  FlatTable(const ExportGrid& grid, UnitSystem units);

  [[nodiscard]] const std::vector<FlatColumn>& columns() const { return columns_; }

  // `Writer` has `number`, `text` and `end_row`.
  template <typename Writer>
  LookupTally write(Writer& writer) const {
    return for_each_row([&](std::span<const FlatCell> row) {
      for (const FlatCell& cell : row) {
        if (const auto* number = std::get_if<double>(&cell)) {
          writer.number(*number);
        } else {
          writer.text(std::get<std::string_view>(cell));
        }
      }
      writer.end_row();
    });
  }

 private:
  class RowMaker;
  LookupTally for_each_row(const std::function<void(std::span<const FlatCell>)>& visit) const;

  const ExportGrid& grid_;
  std::vector<ShopColumn> quantities_;  // Those of any machine, tool or material.
  std::vector<FlatColumn> columns_;
};

}  // namespace cutatlas
