#include "io/sheet/sheet_lines.h"

#include <fmt/core.h>
#include <tbb/parallel_for_each.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <utility>

#include "engine/base/words.h"
#include "engine/model/evidence.h"
#include "engine/passes/plan_solver.h"
#include "io/format/labels.h"
#include "io/format/numbers.h"
#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

constexpr int kDialDigits = 3;

struct SheetBatch {
  const SheetJob* job;
  std::vector<std::size_t> rows;
  std::vector<std::string> materials;  // Those that rows take from above.
};

double rounded_down(double value) {
  const double near = round_significant(value, kDialDigits);
  const double step = std::pow(10.0, std::floor(std::log10(value)) + 1 - kDialDigits);
  return near <= value * (1 + 1e-9) ? near : round_significant(near - step, kDialDigits);
}

SheetCut cut_of(std::span<const double> values, bool extrapolated) {
  return {.regime = {values[kSpindleSpeedIndex], values[kFeedIndex]},
          .cutting_speed = values[kCuttingSpeedIndex],
          .part_time = values[kPartTimeIndex],
          .cost = values[kCostIndex],
          .extrapolated = extrapolated};
}

std::vector<SheetCut> cuts_of(const RunAnswers::Row& row, const Point& point,
                              const SheetOptions& options) {
  const double feed_unit = output_unit("mm/rev", options.units).size;
  const Model& model = row.lookup->model();
  std::vector<SheetCut> cuts;
  for (const Pass& pass : row.rows->passes(row.index)) {
    SheetCut& cut = cuts.emplace_back(cut_of(pass.values, pass.extrapolated));
    cut.kind = pass.kind;
    cut.diameter = pass.diameter;
    cut.depth = pass.depth;
    if (!options.for_people) continue;
    cut.dialled = round_to_feasible(model_of_pass(model, pass), point_of_pass(model, point, pass),
                                    cut.regime, kDialDigits, feed_unit);
  }
  if (!cuts.empty()) return cuts;
  SheetCut& cut = cuts.emplace_back(cut_of(row.values(), row.verdict.extrapolated));
  if (row.lookup->job().tool.kind ==
      "tap") {  // Its feed is its pitch, however many digits that has.
    cut.dialled = {{rounded_down(cut.regime.spindle_speed), cut.regime.feed}, kDialDigits};
  } else if (options.for_people) {
    cut.dialled = round_to_feasible(model, point, cut.regime, kDialDigits, feed_unit);
  }
  return cuts;
}

// A figure that the row's operation has no use for may be in the wrong column.
void mention_unused(const Queries& queries, std::size_t row, const std::string& operation,
                    std::string& note) {
  RowCells cells(queries.columns(), row);
  cells.note = std::move(note);
  for (const TableColumn& column : queries.columns().all()) {
    if (!is_size_column(column) || cells.is_blank(&column) || queries.sizes().uses(column))
      continue;
    cells.remark(fmt::format("'{}' is not used in {}", cells.header(column), operation));
  }
  note = std::move(cells.note);
}

// A default is a guess about the part, so the sheet says what it was.
std::string defaults_in_words(const Grid& grid, const Point& given, const Point& whole,
                              UnitSystem units) {
  std::vector<std::string> words;
  for (const Variable* variable : grid.stated_at(given)) {
    if (given.has(variable->slot) || variable->slot == kMachinability) continue;
    const OutputUnit unit = output_unit(variable->unit == "1" ? "" : variable->unit, units);
    words.push_back(fmt::format("{} {}{}{}", replace_all(variable->option, "_", " "),
                                significant(unit.shown(whole[variable->slot]), 4),
                                unit.name.empty() ? "" : " ", unit.name));
  }
  return words.empty() ? "" : "assumed: " + join(words, ", ");
}

void answer_batch(const Columns& columns, const SheetBatch& batch, const SheetOptions& options,
                  std::vector<SheetLine>& lines) {
  const Queries queries(columns, batch.job->finder.family(), {.choice = options.choice});
  QueryRun run = queries.read(batch.rows);
  for (std::size_t i = 0; i < batch.rows.size(); ++i) {
    mention_unused(queries, batch.rows[i], batch.job->typical->job().operation, run.notes[i]);
    if (!batch.materials[i].empty() && queries.varies_choice() && run.choices[i].material.empty()) {
      run.choices[i].material = batch.materials[i];
    }
  }
  const RunAnswers answers(batch.job->finder, run);
  for (std::size_t i = 0; i < batch.rows.size(); ++i) {
    const RunAnswers::Row& answer = answers[i];
    SheetLine& line = lines[batch.rows[i]];
    line.status = answer.verdict.status;
    line.message = answers.message(i, options.units);
    if (line.status == Status::infeasible && answer.verdict.conflict != 0 &&
        is_proved(answer.verdict.gap)) {
      line.message = "no regime keeps all of these limits: " +
                     limits_in_words(answer.lookup->model().limit_names(answer.verdict.conflict),
                                     Language::english);
    }
    if (line.status != Status::optimal) continue;
    line.model = &answer.lookup->model();
    if (options.for_people) line.condition = answer.combination->condition;
    line.evidence = evidence_of(*line.model, answer.verdict.binding);
    const Point point = answers.point(i);
    line.cuts = cuts_of(answer, point, options);
    const std::string assumed =
        defaults_in_words(line.model->job().grid, run.points.view().at(i), point, options.units);
    line.message += (line.message.empty() || assumed.empty() ? "" : "; ") + assumed;
    line.tool_was_chosen = run.choices[run.choices.size() > 1 ? i : 0].tool == "best";
  }
}

double count_in(RowCells& row) {
  const TableColumn* column = row.columns().find("count");
  if (row.is_blank(column)) return 1;
  const double count = row.positive(*column);
  return count == std::floor(count)
             ? count
             : row.fail(*column, fmt::format("'{}' is not a whole number", row.text(column)));
}

}  // namespace

Columns sheet_columns(const Table& table, const SheetJobs& jobs, const Choice& given) {
  std::vector<Field> fields{
      {"operation",
       UnitKind::any,
       true,
       {"operation name", "operation type", "process", "операция", "переход"}},
      {"part", UnitKind::any, true, {"part name", "component", "teil", "деталь", "изделие"}},
      {"count",
       UnitKind::plain,
       false,
       {"qty", "quantity", "holes", "number of holes", "anzahl", "количество", "кол-во"}}};
  const auto has_header = [&](const Field& field) {
    const std::vector<std::string>& headers = table.layout().headers;
    return std::any_of(headers.begin(), headers.end(), [&](const std::string& header) {
      const std::string name = fold_name(header);
      return name == field.name || std::count(field.aliases.begin(), field.aliases.end(), name) > 0;
    });
  };
  // Beside the plain word, "Op" and "Part no." are numbers to keep; alone, they serve.
  if (!has_header(fields[0])) fields[0].aliases.emplace_back("op");
  if (!has_header(fields[1]))
    fields[1].aliases.insert(fields[1].aliases.end(),
                             {"part no", "part number", "part #", "drawing"});
  for (const auto& job : jobs.all()) add_query_fields(fields, job->finder.family(), given);
  for (Field& field : fields) {
    if (field.name != "tool") continue;
    std::erase_if(field.aliases, [&](const std::string& alias) {
      return alias == "operation" || alias == "op" || alias == "description" ||
             std::count(fields[0].aliases.begin(), fields[0].aliases.end(), alias) > 0;
    });
  }
  Columns columns(table, fields);
  static_cast<void>(columns.require("operation"));
  return columns;
}

bool is_size_column(const TableColumn& column) {
  return column.field == "thread" || (!column.is_text && column.field != "count");
}

void PartFollower::follow(const Columns& columns, std::size_t row) {
  const RowCells cells(columns, row);
  const TableColumn* named = columns.find("part");
  const TableColumn* stuff = columns.find("material");
  continues = named != nullptr && cells.is_blank(named) && !part.empty();
  if (!continues) part = cells.text(named);
  // A name without the hardness that was given for it would be taken as the softest.
  const bool is_plain =
      cells.is_blank(columns.find("hardness")) && cells.is_blank(columns.find("condition"));
  if (continues && cells.is_blank(stuff) && is_plain) return;
  const bool is_whole = !cells.is_blank(stuff) && is_plain;
  material = is_whole ? whole_grade_number(cells.text(stuff)) : "";
}

std::vector<SheetLine> answer_sheet_rows(const Columns& columns, const SheetJobs& jobs,
                                         const SheetOptions& options, PartFollower& parts) {
  constexpr std::size_t kSheetRowsInBatch = 512;
  std::vector<SheetLine> lines(columns.table().row_count());
  std::vector<SheetBatch> batches;
  std::map<const SheetJob*, std::size_t> open;
  std::map<std::string_view, const SheetJob*> by_name;
  for (std::size_t row = 0; row < lines.size(); ++row) {
    RowCells cells(columns, row);
    parts.follow(columns, row);
    lines[row].part = parts.part;
    lines[row].count = count_in(cells);
    const std::string_view operation = cells.text(columns.find("operation"));
    const SheetJob*& named = by_name[operation];
    if (named == nullptr && cells.problem.empty()) named = jobs.find(operation, cells.problem);
    const SheetJob* job = cells.problem.empty() ? named : nullptr;
    lines[row].message = cells.problem;
    if (job == nullptr) continue;
    if (!open.contains(job) || batches[open[job]].rows.size() == kSheetRowsInBatch) {
      open[job] = batches.size();
      batches.push_back({job});
    }
    batches[open[job]].rows.push_back(row);
    batches[open[job]].materials.push_back(parts.continues ? parts.material : "");
  }
  tbb::parallel_for_each(
      batches, [&](const SheetBatch& batch) { answer_batch(columns, batch, options, lines); });
  return lines;
}

}  // namespace cutatlas
