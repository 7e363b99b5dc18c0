#include "io/lookup/answer_rows.h"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "engine/model/evidence.h"
#include "io/format/numbers.h"

namespace cutatlas {

AnswerRows::AnswerRows(const CandidateFinder& finder, const Queries& queries, UnitSystem units,
                       CsvDialect dialect)
    : finder_(finder),
      queries_(queries),
      typical_(finder.family().typical()),
      units_(units),
      dialect_(dialect),
      own_(queries.columns(), dialect),
      axes_(variable_columns(queries.stated(), units)),
      length_(output_unit("mm", units)),
      feed_(output_unit("mm/rev", units)),
      objective_(output_unit(typical_->objective().unit, units)),
      has_categories_(!finder.family().axes().empty()),
      has_plans_(std::any_of(axes_.begin(), axes_.end(), [&](const ShopColumn& axis) {
        return !typical_->job().grid.find(axis.name)->replaces.empty();
      })) {}

std::string AnswerRows::header() const {
  std::vector<std::string> ours;
  if (has_categories_) ours = {"used_material", "material_group", "used_tool", "used_machine"};
  for (const ShopColumn& axis : axes_) ours.push_back("used_" + axis.header());
  for (const std::string& header : RegimeCells(*typical_, units_).headers()) ours.push_back(header);
  if (has_plans_) {
    ours.insert(ours.end(), {"passes", column_header("pass_depth", length_.name),
                             column_header("pass_spindle_speed", "rev/min"),
                             column_header("pass_feed", feed_.name)});
  }
  if (has_categories_) ours.emplace_back("evidence");
  if (queries_.gives_regimes()) {
    const std::string& objective = typical_->objective().name;
    ours.insert(ours.end(), {"violations", column_header("given_tool_life", length_.name)});
    if (objective != "tool_life")
      ours.push_back(column_header("given_" + objective, objective_.name));
    ours.insert(ours.end(), {column_header("saving", objective_.name), "saving_percent"});
  }
  ours.emplace_back("message");
  CsvWriter csv({}, dialect_);
  write_headers(queries_.table(), ours, csv);
  return csv.take();
}

void AnswerRows::write_given(const GivenRegime& given, RegimeCells& cells, CsvWriter& csv) const {
  csv.text(cells.limits(given.violations)).number(length_.shown(given.tool_life));
  if (typical_->job().objective != Objective::tool_life)
    csv.number(objective_.shown(given.objective));
  csv.number(objective_.shown(given.saving)).number(given.saving_percent);
}

// Each list has a figure for each pass, with spaces between.
void AnswerRows::write_plan(std::span<const Pass> passes, CsvWriter& csv) const {
  std::array<std::string, 3> lists;
  for (const Pass& pass : passes) {
    const std::array figures{length_.shown(pass.depth), pass.values[kSpindleSpeedIndex],
                             feed_.shown(pass.values[kFeedIndex])};
    for (std::size_t i = 0; i < lists.size(); ++i) {
      if (!lists.at(i).empty()) lists.at(i) += ' ';
      append_shortest(lists.at(i), figures.at(i));
    }
  }
  csv.text(passes.empty() ? "" : std::to_string(passes.size()));
  for (std::string& list : lists) {
    if (dialect_ == CsvDialect::semicolon) std::replace(list.begin(), list.end(), '.', ',');
    csv.text(list);
  }
}

AnswerRows::Run AnswerRows::answer(std::size_t first, std::size_t count) const {
  std::vector<std::size_t> rows(count);
  std::iota(rows.begin(), rows.end(), first);
  QueryRun queries = queries_.read(rows);
  const RunAnswers answers(finder_, queries);

  Run run{.summary = {.unchecked = queries.unchecked}};
  CsvWriter csv({}, dialect_);
  std::map<const Model*, RegimeCells> cells_by_model;
  for (std::size_t i = 0; i < count; ++i) {
    const RunAnswers::Row& row = answers[i];
    const Model& model = row.lookup != nullptr ? row.lookup->model() : *typical_;
    RegimeCells& cells =
        cells_by_model.try_emplace(&model, model, units_, typical_.get()).first->second;
    const bool is_answered = row.verdict.status == Status::optimal;
    own_.write(queries_.table(), first + i, csv);
    if (has_categories_) {
      const Combination& used = row.combination != nullptr ? *row.combination : Combination{};
      csv.text(used.labels.material)
          .text(used.material_group > 0 ? std::to_string(used.material_group) : "");
      csv.text(used.labels.tool).text(used.labels.machine);
    }
    const Point point = answers.point(i);
    for (const ShopColumn& axis : axes_) csv.number(axis.tidy(point[axis.slot]));
    cells.write(row.verdict, is_answered ? row.values() : std::span<const double>(), csv);
    if (has_plans_)
      write_plan(is_answered ? row.rows->passes(row.index) : std::span<const Pass>(), csv);
    if (has_categories_)
      csv.text(is_answered ? name_of(evidence_of(model, row.verdict.binding)) : "");
    if (queries_.gives_regimes()) write_given(row.given, cells, csv);
    csv.text(answers.message(i, units_)).end_row();

    run.summary.tally.add(row.verdict);
    run.summary.total.add(row.given);
    if (!queries.problems[i].empty())
      run.summary.add_problem(queries_.table(), first + i, queries.problems[i]);
  }
  run.text = csv.take();
  return run;
}

}  // namespace cutatlas
