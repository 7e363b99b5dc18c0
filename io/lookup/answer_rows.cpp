#include "io/lookup/answer_rows.h"

#include <fmt/core.h>

#include <algorithm>

#include "engine/model/check_job.h"
#include "io/format/numbers.h"

namespace cutatlas {

AnswerRows::AnswerRows(const Lookup& lookup, const Queries& queries, UnitSystem units,
                       CsvDialect dialect)
    : lookup_(lookup),
      queries_(queries),
      units_(units),
      dialect_(dialect),
      axes_(variable_columns(queries.stated(), units)),
      length_(output_unit("mm", units)),
      objective_(output_unit(lookup.model().objective().unit, units)) {
  // Among commas, "1,2" in a column that we do not know is more likely a list than a number.
  const Table& table = queries.table();
  respelt_.assign(table.column_count(),
                  table.has_decimal_commas() && table.layout().delimiter != ',');
  for (const TableColumn& column : queries.columns().all()) respelt_[column.index] = true;
  if (queries.gives_regimes()) judge_.emplace(lookup.model());
}

std::string AnswerRows::header() const {
  std::vector<std::string> ours;
  for (const ShopColumn& axis : axes_) ours.push_back("used_" + axis.header());
  for (const std::string& header : RegimeCells(lookup_.model(), units_).headers()) {
    ours.push_back(header);
  }
  if (judge_) {
    const std::string& objective = lookup_.model().objective().name;
    ours.insert(ours.end(), {"violations", column_header("given_tool_life", length_.name)});
    if (objective != "tool_life")
      ours.push_back(column_header("given_" + objective, objective_.name));
    ours.insert(ours.end(), {column_header("saving", objective_.name), "saving_percent"});
  }
  ours.emplace_back("message");

  // Scripts rely on our headers, so where two are the same, the user's gives way.
  CsvWriter csv({}, dialect_);
  const std::vector<std::string>& theirs = queries_.table().layout().headers;
  const auto among = [](const std::vector<std::string>& headers, const std::string& header) {
    return std::find(headers.begin(), headers.end(), header) != headers.end();
  };
  for (std::string header : theirs) {
    for (bool clash = among(ours, header); clash; clash = among(theirs, header)) {
      header.insert(0, "input_");
    }
    csv.text(header);
  }
  for (const std::string& header : ours) csv.text(header);
  csv.end_row();
  return csv.take();
}

// As they were typed, but with the output's decimal mark.
void AnswerRows::write_own_cells(std::size_t row, CsvWriter& csv) const {
  const Table& table = queries_.table();
  const bool commas = dialect_ == CsvDialect::semicolon;
  for (std::size_t column = 0; column < table.column_count(); ++column) {
    const std::string_view cell = table.cell(row, column);
    const bool may_differ = commas || (respelt_[column] && cell.find(',') != std::string::npos);
    if (!may_differ || !looks_like_number(cell)) {
      csv.text(cell);
      continue;
    }
    Respelling plain = table.respell(row, column);
    if (commas && plain.problem.empty())
      std::replace(plain.text.begin(), plain.text.end(), '.', ',');
    csv.text(plain.text);
  }
}

void AnswerRows::write_given(const GivenRegime& given, LimitLists& limits, CsvWriter& csv) const {
  csv.text(limits(given.violations)).number(length_.shown(given.tool_life));
  if (lookup_.job().objective != Objective::tool_life)
    csv.number(objective_.shown(given.objective));
  csv.number(objective_.shown(given.saving)).number(given.saving_percent);
}

std::string AnswerRows::note(const LookupVerdict& verdict, const Point& point) const {
  switch (verdict.status) {
    case LookupStatus::optimal:
      return verdict.short_life ? "the tool lasts under 3 minutes: add a life limit" : "";
    case LookupStatus::no_data:
      return reason_for(verdict.status);
    case LookupStatus::infeasible:
      return "no regime keeps all the limits in 'conflict'";
    case LookupStatus::unbounded:
      return "nothing bounds the optimum: add a feed or finish or speed limit";
    case LookupStatus::no_life_limit:
      return "only tool_survives bounds the optimum: add a life limit";
    case LookupStatus::out_of_range: {
      const Variable& missed = *lookup_.miss(point);
      const OutputUnit unit = output_unit(missed.unit == "1" ? "" : missed.unit, units_);
      const auto shown = [&](double value) { return significant(unit.shown(value), 6); };
      const std::vector<double>& values = lookup_.job().grid[missed.slot].values;
      return fmt::format("the {} {} is outside the grid's {}{}{}{}", missed.option,
                         shown(point[missed.slot]),
                         values.size() > 1 ? shown(values.front()) + " to " : "only value of ",
                         shown(values.back()), unit.name.empty() ? "" : " ", unit.name);
    }
    case LookupStatus::invalid:
      break;
  }
  const Diagnostics faults = check_points(lookup_.model(), Points::repeat(point));
  return faults.empty() ? "the model does not hold here" : faults[0].message;
}

AnswerRows::Run AnswerRows::answer(std::size_t first, std::size_t count) const {
  const Table& table = queries_.table();
  const QueryRun queries = queries_.read(first, count);
  const Points points = queries.points.view();
  LookupRows optima;
  lookup_.find(points, optima);
  std::vector<GivenRegime> given;
  if (judge_) {
    given = GivenRegimeJudge(*judge_).compare(points, queries.spindle_speed, queries.feed, optima);
  }

  Run run;
  CsvWriter csv({}, dialect_);
  RegimeCells cells(lookup_.model(), units_);
  LimitLists limits(lookup_.model());
  for (std::size_t i = 0; i < count; ++i) {
    const Point point = lookup_.model().complete(points.at(i));
    write_own_cells(first + i, csv);
    for (const ShopColumn& axis : axes_) csv.number(axis.tidy(point[axis.slot]));
    cells.write(optima, i, csv);
    if (judge_) write_given(given[i], limits, csv);
    const std::string& problem = queries.problems[i];
    csv.text(problem.empty() ? note(optima.verdict(i), point) : problem).end_row();

    run.summary.tally.add(optima.verdict(i));
    if (judge_) run.summary.total.add(given[i]);
    if (!problem.empty() && ++run.summary.problem_count <= LookupSummary::kMostProblems) {
      run.summary.problems.push_back(
          fmt::format("{}: row {}{} {}", table.name(), table.row_number(first + i),
                      problem.starts_with("column") ? "," : ":", problem));
    }
  }
  run.text = csv.take();
  return run;
}

}  // namespace cutatlas
