#include "io/export/flat_table.h"

#include <algorithm>
#include <limits>
#include <optional>

namespace cutatlas {

FlatTable::FlatTable(const ExportGrid& grid, UnitSystem units) : grid_(grid) {
  using enum FlatColumn::Type;
  for (const Model* model : grid.models()) {
    for (ShopColumn& quantity : quantity_columns(*model, units)) {
      if (std::ranges::count(quantities_, quantity.name, &ShopColumn::name) > 0) continue;
      quantities_.push_back(std::move(quantity));
    }
  }
  for (const ExportAxis& along : grid.axes()) {
    columns_.push_back(
        {{along.name, output_unit(along.unit, units)}, along.is_category() ? label : axis});
  }
  for (ShopColumn& variable : variable_columns(grid.defaults(), units)) {
    columns_.push_back({std::move(variable), figure});
  }
  if (grid.axis("material") == nullptr) columns_.push_back({{"material"}, text});
  columns_.insert(columns_.end(), {{{"size"}, text}, {{"status"}, text}});
  for (const ShopColumn& quantity : quantities_) columns_.push_back({quantity, figure});
  columns_.insert(columns_.end(),
                  {{{"binding"}, text}, {{"extrapolated"}, flag}, {{"conflict"}, text}});
}

LookupTally FlatTable::for_each_row(
    const std::function<void(std::span<const FlatCell>)>& visit) const {
  constexpr double kBlank = std::numeric_limits<double>::quiet_NaN();
  const bool names_material = grid_.axis("material") == nullptr;
  const Model* model = nullptr;
  std::optional<LimitLists> limits;
  std::vector<std::size_t> places;  // Of our quantities among the model's.
  std::vector<FlatCell> row;
  return grid_.for_each([&](const GridEntry& entry) {
    if (entry.model != nullptr && entry.model != model) {
      model = entry.model;
      limits.emplace(*model);
      places.clear();
      for (const ShopColumn& quantity : quantities_) {
        const std::vector<Quantity>& own = model->quantities();
        places.push_back(std::ranges::find(own, quantity.name, &Quantity::name) - own.begin());
      }
    }
    row.clear();
    const auto add_size = [&](double size) {
      row.emplace_back(columns_[row.size()].heading.tidy(size));
    };
    const auto add_limits = [&](LimitMask mask) {
      row.emplace_back(mask == 0 || !limits ? std::string_view() : (*limits)(mask));
    };
    for (std::size_t i = 0; i < entry.axes.size(); ++i) {
      if (entry.axes[i].is_category()) {
        row.emplace_back(entry.axes[i].names[entry.cell[i]]);
      } else {
        add_size(entry.axes[i].values[entry.cell[i]]);
      }
    }
    for (const Variable* variable : grid_.defaults()) add_size(entry.variable(variable->name));
    if (names_material) row.emplace_back(entry.material());
    row.emplace_back(entry.name_on("diameter"));
    row.emplace_back(name_of(entry.verdict.status));
    for (std::size_t i = 0; i < quantities_.size(); ++i) {
      const bool is_known = entry.has_regime() && places[i] < entry.values.size();
      row.emplace_back(is_known ? quantities_[i].unit.shown(entry[places[i]]) : kBlank);
    }
    add_limits(entry.verdict.binding);
    row.emplace_back(entry.has_regime() ? static_cast<double>(entry.verdict.extrapolated) : kBlank);
    add_limits(entry.verdict.conflict);
    visit(row);
  });
}

}  // namespace cutatlas
