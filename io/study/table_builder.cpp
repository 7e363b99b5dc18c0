#include "io/study/table_builder.h"

#include <array>
#include <limits>

#include "engine/base/words.h"
#include "engine/job/plant_keys.h"
#include "engine/model/names.h"
#include "engine/model/outer_grid.h"
#include "engine/tiling/chunk_grid.h"
#include "io/format/grid_names.h"

namespace cutatlas {

std::string input_label(std::string_view key, Language language) {
  if (const PlantKey* row = find_plant_key(key)) {
    return std::string(Phrase{row->english, row->russian}.in(language));
  }
  return quantity_label(key.substr(key.find('.') + 1), language);
}

StudyTableBuilder::StudyTableBuilder(const AtlasReader& atlas, const Model& model,
                                     Language language, bool in_words)
    : atlas_(&atlas),
      model_(&model),
      limits_(model),
      language_(language),
      in_words_(in_words),
      has_materials_(names_materials(model.job())),
      has_sizes_(names_sizes(model.job())) {}

std::string StudyTableBuilder::say(const Phrase& phrase) const {
  return std::string(phrase.in(language_));
}

StudyTable StudyTableBuilder::start_table(std::string name, const Phrase& title, const Phrase& note,
                                          std::size_t rows_per_point) const {
  const Grid& grid = model_->job().grid;
  StudyTable table{std::move(name), say(title), say(note), {}, rows_per_point * outer_count(grid)};
  if (has_materials_) table.columns.push_back(column("material", {"Material", "Материал"}));
  if (has_sizes_) table.columns.push_back(column("size", {"Size", "Размер"}));
  for (const Variable* axis : grid.axes()) {
    table.columns.push_back(
        {axis->name, quantity_label(axis->name, language_), axis->unit == "1" ? "" : axis->unit});
  }
  return table;
}

StudyRow StudyTableBuilder::start_row(std::size_t point) const {
  const Grid& grid = model_->job().grid;
  const Point at = outer_point(grid, point);
  StudyRow row;
  if (has_materials_ || has_sizes_) {
    const std::vector<std::size_t> place = unravel(point, outer_shape(grid));
    if (has_materials_) row.emplace_back(std::string(material_name(model_->job(), place[0])));
    if (has_sizes_) row.emplace_back(std::string(size_name(model_->job(), place[1])));
  }
  for (const Variable* axis : grid.axes()) row.emplace_back(at[axis->slot]);
  return row;
}

StudyColumn StudyTableBuilder::column(std::string name, const Phrase& label) const {
  return {std::move(name), say(label), ""};
}

StudyColumn StudyTableBuilder::quantity_column(std::string_view name) const {
  return {std::string(name), quantity_label(name, language_), model_->quantity(name).unit};
}

std::string StudyTableBuilder::word(std::string_view name, const Phrase& phrase) const {
  return std::string(in_words_ ? phrase.in(language_) : name);
}

std::string StudyTableBuilder::input(const std::string& key, bool scale) const {
  return (in_words_ ? input_label(key, language_) : key) +
         (scale ? word(" scale", {" (factor)", " (множитель)"}) : "");
}

std::string StudyTableBuilder::limits(std::optional<LimitMask> mask) const {
  if (!mask) return word("no_optimum", {"no optimum", "нет оптимума"});
  const std::vector<std::string> names = limits_.names(*mask);
  return in_words_ ? limits_in_words(names, language_) : join(names, " ");
}

std::string StudyTableBuilder::needs_life_limit() const {
  return word("no_life_limit", {"add a life limit", "задайте ограничение стойкости"});
}

void StudyTableBuilder::add_regime_columns(StudyTable& table) const {
  table.columns.insert(table.columns.end(),
                       {column("status", {"Status", "Результат"}), quantity_column("spindle_speed"),
                        quantity_column("feed"), quantity_column(model_->objective().name),
                        column("binding", {"Limited by", "Ограничено"}),
                        column("extrapolated", {"Extrapolated", "Экстраполяция"})});
}

bool StudyTableBuilder::add_regime(StudyRow& row, Status status, Regime regime, double objective,
                                   LimitMask binding, bool extrapolated) const {
  constexpr std::array<Phrase, 4> kStatuses{{{"optimal", "оптимум"},
                                             {"no feasible regime", "нет допустимого режима"},
                                             {"unbounded", "не ограничено"},
                                             {"invalid inputs", "недопустимые данные"}}};
  const bool worn = shop_status(*model_, status, binding) == Status::no_life_limit;
  row.emplace_back(worn ? needs_life_limit()
                        : word(name_of(status), kStatuses.at(static_cast<std::size_t>(status))));
  constexpr double kBlank = std::numeric_limits<double>::quiet_NaN();
  if (!is_usable(*model_, status, binding)) {
    row.insert(row.end(), {kBlank, kBlank, kBlank, limits(binding), kBlank});
    return false;
  }
  row.insert(row.end(), {regime.spindle_speed, regime.feed, objective, limits(binding)});
  if (in_words_) {
    row.emplace_back(extrapolated ? say({"yes", "да"}) : "");
  } else {
    row.emplace_back(extrapolated ? 1.0 : 0.0);
  }
  return true;
}

}  // namespace cutatlas
