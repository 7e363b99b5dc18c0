#include "io/study/study_tables.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "engine/study/named_figures.h"
#include "engine/study/scenario_grid.h"
#include "io/study/study_results.h"
#include "io/study/table_builder.h"

namespace cutatlas {
namespace {

constexpr double kBlankCell = std::numeric_limits<double>::quiet_NaN();
constexpr Phrase kInputColumn{"Input", "Параметр"};

// `add_rows(findings, start, sink)` hands over the rows of one point, each beginning as `start`.
template <typename AddRows>
void read_by_point(StudyTable& table, const StudyTableBuilder& builder, AddRows add_rows) {
  table.read_rows = [builder, add_rows](const StudyRowSink& sink) {
    for_each_point_study(builder.atlas(), builder.model(),
                         [&](std::size_t point, const PointStudy& findings) {
                           add_rows(findings, builder.start_row(point), sink);
                         });
  };
}

StudyRow joined(StudyRow row, std::initializer_list<StudyCell> more) {
  row.insert(row.end(), more);
  return row;
}

template <typename Figures>
void add_figures(StudyRow& row, const Figures& figures, const Model& model) {
  for (const auto& named : named_figures<Figures>(model.job().objective))
    row.emplace_back(figures.*named.second);
}

StudyTable elasticity_table(const StudyTableBuilder& builder) {
  const std::vector<std::string> inputs = study_inputs(builder.model().job());
  StudyTable table = builder.start_table(
      "elasticities", {"Elasticities", "Эластичности"},
      {"The per cent by which each figure of the optimum moves when the input rises by one per "
       "cent. At a kink, a row holds only for the direction that it names.",
       "На сколько процентов меняется показатель оптимума при росте параметра на один процент. В "
       "точке излома строка верна только для указанного направления."},
      inputs.size());
  table.columns.push_back(builder.column("input", kInputColumn));
  for (const auto& [name, figure] : named_figures<Elasticity>(builder.model().job().objective)) {
    table.columns.push_back({"elasticity_" + name, quantity_label(name, builder.language()), ""});
  }
  table.columns.push_back(builder.column("side", {"Direction", "Направление"}));
  read_by_point(table, builder,
                [=](const PointStudy& point, const StudyRow& start, const StudyRowSink& sink) {
                  constexpr std::array<Phrase, 3> kSides{
                      {{"", ""}, {"rising", "рост"}, {"falling", "снижение"}}};
                  for (std::size_t i = 0; i < inputs.size(); ++i) {
                    const Side side = point.elasticities[i].side;
                    StudyRow row = joined(start, {builder.input(inputs[i])});
                    add_figures(row, point.elasticities[i], builder.model());
                    sink(joined(row, {builder.word(name_of(side),
                                                   kSides.at(static_cast<std::size_t>(side)))}));
                  }
                });
  return table;
}

StudyTable scenario_table(const StudyTableBuilder& builder) {
  const StudySpec& study = builder.study();
  StudyTable table = builder.start_table(
      "scenarios", {"Scenarios", "Сценарии"},
      {"The optimum in each scenario. Regret is the share lost by keeping the job's own optimum; "
       "it is infinite where that regime breaks a limit.",
       "Оптимум в каждом сценарии. Потери — доля, теряемая при сохранении исходного оптимума; они "
       "бесконечны, если этот режим нарушает ограничение."},
      study.scenario_count());
  const ScenarioGrid grid(study);
  const std::size_t names = study.scenario_names.size();
  if (names > 0) table.columns.push_back(builder.column("scenario", {"Scenario", "Сценарий"}));
  for (const StudyAxis* input : grid.inputs()) {
    table.columns.push_back({input->key + (input->scale ? " scale" : ""),
                             builder.input(input->key, input->scale),
                             input->unit == "1" ? "" : input->unit});
  }
  builder.add_regime_columns(table);
  table.columns.push_back({"regret", quantity_label("regret", builder.language()), ""});
  table.read_rows = [builder, grid, names, &study](const StudyRowSink& sink) {
    for_each_scenario(
        builder.atlas(), builder.model(),
        [&](std::size_t point, std::size_t scenario, const ScenarioResult& result) {
          StudyRow row = builder.start_row(point);
          if (names > 0)
            row.emplace_back(study.scenario_names[scenario / (study.scenario_count() / names)]);
          for (std::size_t i = 0; i < grid.inputs().size(); ++i)
            row.emplace_back(grid.value(i, scenario));
          builder.add_regime(row, result);
          row.emplace_back(result.regret);
          sink(row);
        });
  };
  return table;
}

StudyTable change_table(const StudyTableBuilder& builder) {
  const std::vector<StudyAxis>& axes = builder.study().axes;
  StudyTable table = builder.start_table(
      "changes", {"Changes of limit", "Смена ограничений"},
      {"The value at which an axis of the study makes other limits bind, all other inputs being "
       "the job's own.",
       "Значение параметра, при котором меняются действующие ограничения; остальные параметры "
       "исходные."},
      axes.size() * kMostBindingChanges);
  table.columns.insert(
      table.columns.end(),
      {builder.column("input", kInputColumn), builder.column("value", {"Value", "Значение"}),
       builder.column("unit", {"Unit", "Единица"}),
       builder.column("binding_below", {"Limited below it by", "Ограничено ниже"}),
       builder.column("binding_above", {"Limited above it by", "Ограничено выше"})});
  read_by_point(
      table, builder,
      [builder, &axes](const PointStudy& point, const StudyRow& start, const StudyRowSink& sink) {
        for (const BindingChange& change : point.changes) {
          const StudyAxis& axis =
              *std::find_if(axes.begin(), axes.end(),
                            [&](const StudyAxis& one) { return one.key == change.key; });
          const std::string unit = axis.unit == "1" ? "" : axis.unit;
          const std::string label = unit_label(unit, builder.language());
          sink(joined(start, {builder.input(axis.key, axis.scale), change.value,
                              builder.word(unit, {label, label}), builder.limits(change.below),
                              builder.limits(change.above)}));
        }
      });
  return table;
}

StudyTable quantile_table(const StudyTableBuilder& builder) {
  StudyTable table = builder.start_table(
      "quantiles", {"Quantiles", "Квантили"},
      {"Quantiles of the optimum over the samples that have one. Each figure has its own, so a row "
       "is not a regime.",
       "Квантили оптимума по выборкам, в которых он есть. У каждого показателя они свои, поэтому "
       "строка не является режимом."},
      builder.study().quantiles.size());
  table.columns.push_back(builder.column("quantile", {"Probability", "Вероятность"}));
  for (const auto& [name, figure] :
       named_figures<OptimumQuantile>(builder.model().job().objective)) {
    table.columns.push_back(builder.quantity_column(name));
  }
  table.columns.push_back(builder.column("note", {"Note", "Примечание"}));
  read_by_point(table, builder,
                [=](const PointStudy& point, const StudyRow& start, const StudyRowSink& sink) {
                  const bool worn = point.uncertainty->backstop_share > 0;
                  for (OptimumQuantile quantile : point.uncertainty->quantiles) {
                    if (worn) quantile.spindle_speed = quantile.feed = kBlankCell;
                    StudyRow row = joined(start, {quantile.probability});
                    add_figures(row, quantile, builder.model());
                    sink(joined(row, {worn ? builder.needs_life_limit() : ""}));
                  }
                });
  return table;
}

StudyTable sobol_table(const StudyTableBuilder& builder) {
  StudyTable table = builder.start_table(
      "sobol", {"Sobol indices", "Индексы Соболя"},
      {"Shares of the variance of the optimal objective, with 95 % intervals. First order: what "
       "knowing the input would remove. Total: what would stay if all the others were known.",
       "Доли дисперсии оптимального критерия с интервалами 95 %. Первый порядок: что исчезнет, "
       "если параметр известен. Полный: что останется, если известны все остальные."},
      builder.study().uncertain.size());
  constexpr Phrase kLow{"from", "от"};
  constexpr Phrase kHigh{"to", "до"};
  table.columns.insert(
      table.columns.end(),
      {builder.column("input", kInputColumn),
       builder.column("sobol_first", {"First order", "Первый порядок"}),
       builder.column("sobol_first_low", kLow), builder.column("sobol_first_high", kHigh),
       builder.column("sobol_total", {"Total", "Полный"}), builder.column("sobol_total_low", kLow),
       builder.column("sobol_total_high", kHigh)});
  read_by_point(table, builder,
                [=](const PointStudy& point, const StudyRow& start, const StudyRowSink& sink) {
                  for (const auto& [key, first, total] : point.uncertainty->indices) {
                    sink(joined(start, {builder.input(key), first.value, first.low, first.high,
                                        total.value, total.low, total.high}));
                  }
                });
  return table;
}

std::string proof_in_words(const StudyTableBuilder& builder, const RobustResult& robust) {
  if (std::isnan(robust.gap)) return "";
  if (is_proved(robust.gap)) return builder.word("proved", {"proved", "доказано"});
  return fmt::format("{} {:.3g} %",
                     builder.word("not proved: gap", {"not proved: gap", "не доказано: зазор"}),
                     100 * robust.gap);
}

StudyTable robust_table(const StudyTableBuilder& builder) {
  StudyTable table = builder.start_table(
      "robust", {"Robust regimes", "Надёжные режимы"},
      {"The one regime with the best mean objective that stays feasible in the chosen share of "
       "the samples. Shares run from 0 to 1.",
       "Единый режим с лучшим средним критерием, допустимый в заданной доле выборок. Доли — от 0 "
       "до 1."},
      1);
  builder.add_regime_columns(table);
  StudyColumn mean = builder.quantity_column(builder.model().objective().name);
  mean.name = "sample_mean_" + mean.name;
  mean.label = builder.say({"Mean of the samples' own optima", "Среднее по оптимумам выборок"});
  table.columns.insert(
      table.columns.end(),
      {builder.column("robust_share", {"Feasible in a share of", "Допустим в доле"}),
       builder.column("sample_kept_share",
                      {"The job's own optimum is feasible in", "Исходный оптимум допустим в доле"}),
       builder.column("sample_infeasible_share",
                      {"No regime is feasible in", "Нет допустимого режима в доле"}),
       mean,
       {.name = "proof", .label = builder.say({"Proof", "Доказательство"})}});
  read_by_point(table, builder,
                [=](const PointStudy& point, StudyRow row, const StudyRowSink& sink) {
                  const UncertaintyResult& result = *point.uncertainty;
                  const bool given = builder.add_regime(row, result.robust);
                  sink(joined(row, {given ? result.robust.share : kBlankCell, result.kept_share,
                                    result.infeasible_share, result.mean_objective,
                                    proof_in_words(builder, result.robust)}));
                });
  return table;
}

}  // namespace

std::vector<StudyTable> study_tables(const AtlasReader& atlas, const Model& model,
                                     Language language, bool in_words) {
  const std::optional<StudySpec>& study = model.job().study;
  if (!study) return {};
  const StudyTableBuilder builder(atlas, model, language, in_words);
  std::vector<StudyTable> tables{elasticity_table(builder)};
  if (study->scenario_count() > 0) tables.push_back(scenario_table(builder));
  if (!study->axes.empty()) tables.push_back(change_table(builder));
  if (!study->uncertain.empty()) {
    tables.insert(tables.end(),
                  {quantile_table(builder), sobol_table(builder), robust_table(builder)});
  }
  return tables;
}

}  // namespace cutatlas
