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
  if (grid.has_plans()) {
    const OutputUnit length = output_unit("mm", units);
    columns_.insert(columns_.end(), {{{"pass"}, whole},
                                     {{"pass_kind"}, text},
                                     {{"pass_diameter", length}, figure},
                                     {{"pass_depth", length}, figure}});
  }
  if (grid.axis("material") == nullptr) columns_.push_back({{"material"}, text});
  columns_.insert(columns_.end(), {{{"size"}, text}, {{"status"}, text}});
  for (const ShopColumn& quantity : quantities_) columns_.push_back({quantity, figure});
  columns_.insert(columns_.end(),
                  {{{"binding"}, text}, {{"extrapolated"}, whole}, {{"conflict"}, text}});
  columns_.push_back({{"proof"}, text});
  // The columns that the first release lacked give way to a job's own names.
  for (auto& [heading, type] : columns_) {
    if (heading.name != "proof" && !heading.name.starts_with("pass")) continue;
    if (type == figure || type == axis) continue;
    if (std::ranges::count(quantities_, heading.name, &ShopColumn::name) > 0) heading.name += '_';
  }
}

class FlatTable::RowMaker {
 public:
  explicit RowMaker(const FlatTable& table) : table_(table) {}

  // `pass` is one of the entry's, or null.
  std::span<const FlatCell> make(const GridEntry& entry, const Pass* pass) {
    if (entry.model != nullptr && entry.model != model_) take_model(*entry.model);
    row_.clear();
    add_point(entry, pass);
    row_.emplace_back(name_of(entry.verdict.status));
    const std::vector<double>& values = pass != nullptr ? pass->values : entry.values;
    for (std::size_t i = 0; i < table_.quantities_.size(); ++i) {
      const bool is_known = entry.has_regime() && places_[i] < values.size();
      row_.emplace_back(is_known ? table_.quantities_[i].unit.shown(values[places_[i]]) : kBlank);
    }
    add_limits(pass != nullptr ? pass->binding : entry.verdict.binding);
    const bool extrapolated = pass != nullptr ? pass->extrapolated : entry.verdict.extrapolated;
    row_.emplace_back(entry.has_regime() ? static_cast<double>(extrapolated) : kBlank);
    add_limits(entry.verdict.conflict);
    proof_ = not_proved_note(entry.verdict.status, entry.verdict.gap);
    row_.emplace_back(proof_);
    return row_;
  }

 private:
  static constexpr double kBlank = std::numeric_limits<double>::quiet_NaN();

  void take_model(const Model& model) {
    model_ = &model;
    limits_.emplace(model);
    places_.clear();
    const std::vector<Quantity>& own = model.quantities();
    for (const ShopColumn& quantity : table_.quantities_) {
      places_.push_back(std::ranges::find(own, quantity.name, &Quantity::name) - own.begin());
    }
  }

  void add_size(double size) { row_.emplace_back(table_.columns_[row_.size()].heading.tidy(size)); }

  void add_limits(LimitMask mask) {
    row_.emplace_back(mask == 0 || !limits_ ? std::string_view() : (*limits_)(mask));
  }

  void add_point(const GridEntry& entry, const Pass* pass) {
    const ExportGrid& grid = table_.grid_;
    for (std::size_t i = 0; i < entry.axes.size(); ++i) {
      if (entry.axes[i].is_category()) {
        row_.emplace_back(entry.axes[i].names[entry.cell[i]]);
      } else {
        add_size(entry.axes[i].values[entry.cell[i]]);
      }
    }
    for (const Variable* variable : grid.defaults()) add_size(entry.variable(variable->name));
    if (pass != nullptr) {
      row_.insert(row_.end(), {static_cast<double>(pass - entry.passes.data() + 1), pass->kind});
      add_size(pass->diameter);
      add_size(pass->depth);
    } else if (grid.has_plans()) {
      row_.resize(row_.size() + 4, kBlank);
    }
    if (grid.axis("material") == nullptr) row_.emplace_back(entry.material());
    row_.emplace_back(entry.name_on("diameter"));
  }

  const FlatTable& table_;
  const Model* model_ = nullptr;
  std::optional<LimitLists> limits_;
  std::vector<std::size_t> places_;  // Of the table's quantities among the model's.
  std::vector<FlatCell> row_;
  std::string proof_;
};

LookupTally FlatTable::for_each_row(
    const std::function<void(std::span<const FlatCell>)>& visit) const {
  RowMaker rows(*this);
  return grid_.for_each([&](const GridEntry& entry) {
    if (!entry.has_regime() || entry.passes.empty()) return visit(rows.make(entry, nullptr));
    for (const Pass& pass : entry.passes) visit(rows.make(entry, &pass));
  });
}

}  // namespace cutatlas
