// Correction factors for other conditions, with the machinability that each leads to.
#include <algorithm>
#include <cmath>

#include "engine/handbook/equivalent_machinability.h"
#include "engine/model/correction_effect.h"
#include "engine/model/outer_grid.h"
#include "engine/optimum/solver.h"
#include "io/format/numbers.h"
#include "io/handbook/each_ladder.h"
#include "io/handbook/library_corrections.h"
#include "io/handbook/page.h"

namespace cutatlas {
namespace {

constexpr std::size_t kCorrectedMaterials = 9;

PageCell factor_cell(double value) {
  return std::isfinite(value) ? PageCell::of(value, std::max(2, decimals_for(value, 2)))
                              : PageCell{"—"};
}

class CorrectionTables {
 public:
  explicit CorrectionTables(const Handbook& handbook)
      : handbook_(handbook),
        has_k_(handbook.model.graph().uses(handbook.model.log_life(), kMachinability)),
        is_bell_(has_k_ && handbook.model.bell()) {
    const Grid& grid = handbook.job().grid;
    for (const std::size_t index : materials_to_show(handbook.job(), kCorrectedMaterials)) {
      machinabilities_.push_back(grid[kMachinability].values[index]);
    }
    // A middling size in the easiest material, at its optimum if it has one.
    const std::size_t sizes = outer_count(grid) / grid[kMachinability].values.size();
    point_ = outer_point(grid, outer_count(grid) - 1 - sizes / 2);
    Solver solver(handbook.model);
    if (const Optima& best = solver.solve(Points::repeat(point_));
        best.status[0] == Status::optimal) {
      regime_ = {best.spindle_speed[0], best.feed[0]};
    }
  }

  [[nodiscard]] PageTable start(Phrase title) const {
    const auto say = [&](Phrase phrase, std::size_t span = 1) {
      return PageCell{.text = handbook_.say(phrase), .span = span};
    };
    const PageRow both{say({"speed", "скорость"}), say({"feed", "подача"})};
    PageRow top{say({"Condition", "Условия"}), say({"Factor", "Коэффициент"}, 2)};
    PageRow bottom{{}, both[0], both[1]};
    if (is_bell_) {
      top.push_back(say({"Change made", "Фактически"}, 2));
      bottom.insert(bottom.end(), both.begin(), both.end());
    }
    if (has_k_) {
      top.push_back(
          say({"Leads to machinability, from k =", "Приведённая обрабатываемость при k ="},
              machinabilities_.size()));
      for (const double k : machinabilities_) bottom.push_back(PageCell::exact(k, 4));
    }
    return {.title = handbook_.say(title), .head = {top, bottom}};
  }

  [[nodiscard]] PageRow row(std::string label, const std::vector<Correction>& corrections) const {
    Correction product;
    for (const Correction& correction : corrections) {
      product.speed *= correction.speed;
      product.feed *= correction.feed;
    }
    PageRow row{{std::move(label)}, factor_cell(product.speed), factor_cell(product.feed)};
    if (is_bell_) {
      add_floating_indices(corrections, row);
    } else if (has_k_) {
      for (const double k : machinabilities_) {
        row.push_back(factor_cell(
            equivalent_machinability(handbook_.model, with(k), regime_, product.speed)));
      }
    }
    return row;
  }

  // The life law depends on the machinability, so that a correction leads to another.
  [[nodiscard]] bool has_k() const { return has_k_; }
  [[nodiscard]] bool is_bell() const { return is_bell_; }

 private:
  [[nodiscard]] Point with(double machinability) const {
    Point point = point_;
    point[kMachinability] = machinability;
    return point;
  }

  void add_floating_indices(const std::vector<Correction>& corrections, PageRow& row) const {
    Job job = handbook_.job();
    job.corrections = corrections;
    const Model corrected(std::move(job));
    const CorrectionEffect made = correction_effect(corrected, point_).value();
    row.insert(row.end(), {factor_cell(made.speed), factor_cell(made.feed)});
    for (const double k : machinabilities_) {
      row.push_back(
          factor_cell(correction_effect(corrected, with(k)).value().effective_machinability));
    }
  }
  const Handbook& handbook_;
  bool has_k_, is_bell_;
  std::vector<double> machinabilities_;
  Point point_;
  Regime regime_{500, 0.2};  // A power law gives the same answer at any regime.
};

std::string how_to_correct(const Handbook& handbook, const CorrectionTables& tables) {
  constexpr Phrase kByFactors{
      "In harder conditions, multiply the speed and the feed by these factors.",
      "В более тяжёлых условиях умножьте скорость и подачу на эти коэффициенты."};
  constexpr Phrase kByTable{
      "In harder conditions a material cuts like one of lower machinability. Find the condition "
      "and the material's k, and use the table for the machinability shown, or else the next lower "
      "one. If there is none, multiply the speed and the feed by the factors.",
      "В более тяжёлых условиях материал ведёт себя как менее обрабатываемый. Найдите условия и k "
      "материала и пользуйтесь таблицей для указанной обрабатываемости или ближайшей меньшей. Если "
      "такой нет, умножьте скорость и подачу на коэффициенты."};
  return handbook.say(tables.has_k() ? kByTable : kByFactors);
}

std::vector<std::string> correction_notes(const Handbook& handbook,
                                          const CorrectionTables& tables) {
  std::vector<std::string> notes;
  if (tables.is_bell()) {
    notes.push_back(handbook.say(
        {"The model moves speed and feed together, so the change that it makes to the regime of "
         "longest life differs from the two factors.",
         "Модель меняет скорость и подачу совместно, поэтому фактическое изменение режима "
         "наибольшей стойкости отличается от самих коэффициентов."}));
  }
  notes.push_back(
      handbook.say({"A regime corrected by hand has not been checked against the limits. Never "
                    "feed faster than the material's own feed times the feed factor. For checked "
                    "regimes, include the correction in the job.",
                    "Режим, исправленный вручную, не проверен по ограничениям. Не превышайте "
                    "подачу для самого материала, умноженную на коэффициент подачи. Чтобы получить "
                    "проверенные режимы, включите поправку в задание."}));
  notes.push_back(handbook.say(
      {"The library's factors are second-hand figures from handbooks; 'cutatlas library NAME' "
       "gives each one's source.",
       "Коэффициенты библиотеки взяты из справочников через вторичные источники; их называет "
       "команда «cutatlas library ИМЯ»."}));
  return notes;
}

}  // namespace

Page corrections_page(const Handbook& handbook) {
  const Job& job = handbook.job();
  const CorrectionTables tables(handbook);
  Page page{
      .name = "corrections",
      .tab = handbook.say({"Corrections", "Поправки"}),
      .title = handbook.say({"Corrections for other conditions", "Поправки на условия обработки"}),
      .intro = {how_to_correct(handbook, tables)},
      .notes = correction_notes(handbook, tables)};

  PageTable own = tables.start({"Already applied in every table", "Уже учтены во всех таблицах"});
  for (const Correction& correction : job.corrections) {
    own.rows.push_back(
        tables.row(condition_label(correction.name, handbook.language), {correction}));
  }
  if (own.rows.size() > 1) {
    own.rows.push_back(tables.row(handbook.say({"All together", "Все вместе"}), job.corrections));
  }
  PageTable library = tables.start({"From the library, not applied", "Из библиотеки, не учтены"});
  for (const Correction& correction : library_corrections(job)) {
    library.rows.push_back(
        tables.row(condition_label(correction.name, handbook.language), {correction}));
  }
  page.tables = {std::move(own), std::move(library)};
  std::erase_if(page.tables, [](const PageTable& table) { return table.rows.empty(); });
  return page;
}

}  // namespace cutatlas
