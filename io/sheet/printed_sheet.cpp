#include "io/sheet/printed_sheet.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "engine/base/words.h"
#include "io/format/counts.h"
#include "io/format/numbers.h"
#include "io/spreadsheet/header_text.h"
#include "io/system/letters.h"

namespace cutatlas {
namespace {

PrintedCell fixed_cell(double value, int decimals) { return {{}, value, decimals}; }

// With no more places than it has, and at most `digits` significant ones.
PrintedCell exact_cell(double value, int digits) {
  const std::string text = significant(value, digits);
  const std::size_t mark = text.find('.');
  return fixed_cell(round_significant(value, digits),
                    mark == std::string::npos ? 0 : static_cast<int>(text.size() - mark - 1));
}

class PrintedSheet : public SheetWriter {
 public:
  PrintedSheet(std::unique_ptr<Paper> paper, PartTotals totals, UnitSystem units)
      : paper_(std::move(paper)),
        totals_(std::move(totals)),
        length_(output_unit("mm", units)),
        feed_(output_unit("mm/rev", units)),
        feed_rate_(output_unit("mm/min", units)),
        cutting_speed_(output_unit("m/min", units)) {}

  void begin(const Columns& columns) override {
    using Role = PrintedColumn::Role;
    const Table& table = columns.table();
    std::vector<PrintedColumn> head;
    for (std::size_t index = 0; index < table.column_count(); ++index) {
      const auto is_set_apart = [&](const TableColumn& column) {
        return column.index == index &&
               (is_size_column(column) || column.field == "part" || column.field == "count");
      };
      if (std::any_of(columns.all().begin(), columns.all().end(), is_set_apart)) continue;
      std::size_t width = table.header(index).size();
      for (std::size_t row = 0; row < table.row_count(); ++row)
        width = std::max(width, table.cell(row, index).size());
      if (width == 0) continue;
      own_.push_back(index);
      head.push_back(
          {table.header(index), Role::words, std::min(static_cast<double>(width) + 1, 16.0)});
    }
    head.insert(head.end(), {{"Sizes", Role::words, 22},
                             {"Pass", Role::words, 19},
                             {"Spindle\nrev/min", Role::dialled, 9},
                             {"Feed\n" + feed_.name, Role::dialled, 9},
                             {"Feed\n" + feed_rate_.name, Role::dialled, 9},
                             {"Speed\n" + cutting_speed_.name, Role::figure, 7},
                             {"Count", Role::figure, 6},
                             {"Min\nfor one", Role::figure, 8},
                             {"Cost\nfor one", Role::figure, 8},
                             {"Remarks", Role::words, 28}});
    width_ = head.size();
    paper_->begin(head);
  }

  void add(const Columns& columns, std::size_t row, const SheetLine& line) override {
    PartTotal& total = totals_[line.part];
    if (part_ != line.part) {
      end_part();
      paper_->start_part(line.part, total.rows > 0);
    }
    part_ = line.part;
    PrintedRow printed{
        line.cuts.empty() ? PrintedRow::Kind::unanswered : PrintedRow::Kind::first_cut,
        own_cells(columns, row)};
    if (line.cuts.empty()) {
      printed.cells.resize(width_);
      printed.cells.back().text = fmt::format("No regime: {}", line.message);
      paper_->add(printed);
    }
    for (const SheetCut& cut : line.cuts) {
      add_cut(printed.cells, cut, line);
      paper_->add(printed);
      printed = {PrintedRow::Kind::further_cut, std::vector<PrintedCell>(own_.size() + 1)};
    }
    count(line, total);
    if (columns.table().row_number(row) != total.last_row) return;
    printed = {PrintedRow::Kind::total, std::vector<PrintedCell>(width_ - 3)};
    printed.cells[0].text = "Total";
    for (PrintedCell& cell : total_cells(total)) printed.cells.push_back(std::move(cell));
    paper_->add(printed);
  }

  void finish() override {
    end_part();
    paper_->finish(totals_);
  }

 private:
  void end_part() {
    if (evidence_) {
      note(fmt::format(
          "Weakest evidence: {}. 'cutatlas solve' shows the sources and prices of any row.",
          name_of(*evidence_)));
    }
    if (part_) paper_->end_part(notes_);
    notes_.clear();
    evidence_.reset();
    last_model_ = nullptr;
  }

  [[nodiscard]] std::vector<PrintedCell> own_cells(const Columns& columns, std::size_t row) const {
    const RowCells typed(columns, row);
    std::vector<PrintedCell> cells;
    cells.reserve(width_);
    for (const std::size_t index : own_)
      cells.push_back({std::string(columns.table().cell(row, index))});
    std::vector<std::string> sizes;
    for (const TableColumn& column : columns.all()) {
      if (!is_size_column(column) || typed.is_blank(&column)) continue;
      const std::string_view text = typed.text(&column);
      const bool is_bare = looks_like_number(text) && text[0] >= '0' && text[0] <= '9';
      const std::string name = column.field == "diameter"         ? (is_bare ? "Ø" : "")
                               : column.field == "thread"         ? ""
                               : column.field == "final_diameter" ? "to Ø"
                               : column.field == "roughness"      ? "Ra "
                               : column.field == "length_of_cut"  ? "length "
                               : column.field == "hole_depth"
                                   ? "depth "
                                   : replace_all(column.field, "_", " ") + " ";
      const std::string_view unit = column.unit_column
                                        ? columns.table().cell(row, *column.unit_column)
                                    : column.unit.factor != 1 ? column.unit.name
                                                              : "";
      sizes.push_back(fmt::format("{}{}{}{}", name, text, is_bare && !unit.empty() ? " " : "",
                                  is_bare ? unit : ""));
    }
    cells.push_back({join(sizes, ", ")});
    return cells;
  }

  void add_cut(std::vector<PrintedCell>& cells, const SheetCut& cut, const SheetLine& line) const {
    constexpr int kPitchDigits = 6;
    const auto [speed, feed] = cut.dialled.regime;
    const bool is_first = &cut == line.cuts.data();
    const bool follows_pitch = line.model->job().tool.kind == "tap";
    const auto length = [&](double value) { return significant(length_.shown(value), 5); };
    std::vector<std::string> remarks;
    if (is_first && line.tool_was_chosen)
      remarks.push_back("use " + line.model->job().combination.labels.tool);
    if (is_first && !line.message.empty()) remarks.push_back(line.message);
    if (cut.extrapolated) remarks.emplace_back("beyond the range of the data");
    cells.insert(
        cells.end(),
        {{cut.kind.empty()
              ? ""
              : fmt::format("{} {} at Ø{}", cut.kind, length(cut.depth), length(cut.diameter))},
         exact_cell(speed, std::min(cut.dialled.digits, kPitchDigits)),
         exact_cell(feed_.shown(feed),
                    follows_pitch ? kPitchDigits : std::min(cut.dialled.digits, kPitchDigits)),
         follows_pitch ? exact_cell(feed_rate_.shown(speed * feed), kPitchDigits)
                       : exact_cell(feed_rate_.shown(speed * feed), 3),
         exact_cell(cutting_speed_.shown(cut.cutting_speed * speed / cut.regime.spindle_speed), 3),
         fixed_cell(line.count, 0),
         fixed_cell(cut.part_time, 3),
         fixed_cell(cut.cost, 3),
         {join(remarks, "; ")}});
  }

  void count(const SheetLine& line, PartTotal& total) {
    ++total.rows;
    total.unanswered += line.cuts.empty() ? 1 : 0;
    if (line.cuts.empty()) return;
    for (const SheetCut& cut : line.cuts) {
      total.time += line.count * cut.part_time;
      total.cost += line.count * cut.cost;
    }
    const Job& job = line.model->job();
    total.mixes_currencies = total.mixes_currencies || (total.currency != nullptr &&
                                                        *total.currency != job.economics.currency);
    total.currency = &job.economics.currency;
    evidence_ = std::min(evidence_.value_or(line.evidence), line.evidence);
    note(line.condition);
    if (std::exchange(last_model_, line.model) == line.model) return;
    if (!job.combination.labels.machine.empty())
      note(fmt::format("Machine: {}.", job.combination.labels.machine));
    for (const SourceNote& source : job.sources) {
      const bool is_default_machine =
          source.name == "machine" && job.combination.labels.machine.empty();
      if (is_default_machine || source.name == "prices") note(source.text);
    }
  }

  void note(const std::string& text) {
    constexpr std::size_t kMostNotes = 100;
    if (!text.empty() && notes_.size() < kMostNotes &&
        std::count(notes_.begin(), notes_.end(), text) == 0)
      notes_.push_back(text);
  }

  std::unique_ptr<Paper> paper_;
  PartTotals totals_;
  OutputUnit length_, feed_, feed_rate_, cutting_speed_;
  std::vector<std::size_t> own_;  // The user's columns that are printed as they are.
  std::size_t width_ = 0;
  std::optional<std::string> part_;
  std::optional<Evidence> evidence_;
  const Model* last_model_ = nullptr;
  std::vector<std::string> notes_;
};

}  // namespace

std::vector<PrintedCell> total_cells(const PartTotal& total) {
  if (total.unanswered > 0) {
    return {
        {},
        {},
        {fmt::format("No total: {} no regime", counted(total.unanswered, "row has", "rows have"))}};
  }
  if (total.mixes_currencies)
    return {fixed_cell(total.time, 2), {}, {"No cost: the jobs' currencies differ"}};
  const std::string currency =
      total.currency == nullptr || total.currency->empty() ? "cost" : *total.currency;
  return {fixed_cell(total.time, 2),
          fixed_cell(total.cost, 2),
          {fmt::format("min and {} a part", currency)}};
}

std::unique_ptr<SheetWriter> printed_sheet(std::unique_ptr<Paper> paper, PartTotals totals,
                                           UnitSystem units) {
  return std::make_unique<PrintedSheet>(std::move(paper), std::move(totals), units);
}

}  // namespace cutatlas
