// The ladders as one plain list, in which every row names its material and size: it can be
// filtered, and a page may break anywhere.
#include <algorithm>

#include "io/format/numbers.h"
#include "io/handbook/ladder_columns.h"
#include "io/handbook/ladder_words.h"
#include "io/handbook/sheets.h"

namespace cutatlas {
namespace {

class LadderSheets {
 public:
  LadderSheets(Workbook& book, const Handbook& handbook)
      : book_(book),
        handbook_(handbook),
        words_(handbook),
        columns_(printed_columns(handbook)),
        has_materials_(names_materials(handbook.job())),
        has_sizes_(names_sizes(handbook.job())),
        axes_(size_axes(handbook.job())),
        floats_(floats_machinability(handbook.job())) {
    plan_columns();
    start_sheet();
  }

  void write(const SizeLadder& size) {
    if (book_.row() + size.rung_count() + 1 > Workbook::kMostRows) start_sheet();
    if (size.starts_material && book_.row() > layout_.header_rows &&
        has_page_per_material(handbook_.job())) {
      book_.break_page();
    }
    decimals_.clear();
    for (const LadderColumn& column : columns_.printed) decimals_.push_back(column.decimals(size));
    for (std::size_t i = 0; i < size.rung_count(); ++i) write_rung(size, i);
    if (size.rung_count() > 0) return;

    // The reason runs on over the empty cells to its right.
    CellStyle style{.rule_above = true};
    write_size(size, style);
    style.italic = true;
    book_.text(words_.why_no_regime(size.ladder), book_.style(style));
    for (std::size_t i = 0; i < columns_.printed.size() + 2; ++i) book_.blank(book_.style(style));
    book_.end_row();
  }

 private:
  void plan_columns() {
    const auto add = [&](std::string label, std::string_view unit, double least_width) {
      if (const std::string words = unit_label(unit, handbook_.language); !words.empty()) {
        label += ",\n" + words;
      }
      layout_.widths.push_back(width_for_heading(label, least_width));
      headings_.push_back(std::move(label));
    };
    const auto add_quantity = [&](std::string_view name, std::string_view unit,
                                  double width = 8.5) {
      add(quantity_label(name, handbook_.language), unit, width);
    };
    if (has_materials_) add_quantity("material", "", material_width());
    add_quantity("machinability", "");
    if (floats_) add_quantity("effective_machinability", "");
    for (const Variable* axis : axes_) {
      add_quantity(axis->option, handbook_.unit(axis->unit).name);
      if (has_sizes_ && axis->slot == kDiameter) add(handbook_.say(kSizeHeading), "", 10);
    }
    layout_.frozen_columns = headings_.size();
    add(handbook_.say(kRegimeHeading), "", handbook_.language == Language::english ? 13 : 16);
    add(handbook_.say(range_basis(handbook_.job()) != std::string_view("assumed")
                          ? kUntestedHeading
                          : Phrase{"Out of range", "Вне диапазона"}),
        "", 6);
    for (const LadderColumn& column : columns_.printed) add_quantity(column.name, column.unit.name);
    add(handbook_.say(kLimitHeading), "", 24);
    layout_.printed_columns = headings_.size();
    for (const LadderColumn& column : columns_.others) add_quantity(column.name, column.unit.name);
  }

  [[nodiscard]] double material_width() const {
    const Job& job = handbook_.job();
    double width = 10;
    for (std::size_t i = 0; i < job.grid[kMachinability].values.size(); ++i) {
      width = std::max(width, width_for_line(material_name(job, i)));
    }
    return width;
  }

  void start_sheet() {
    book_.add_sheet(handbook_.say(kLaddersTitle), layout_);
    book_.set_row_height(42);
    for (const std::string& heading : headings_) book_.text(heading, book_.style(kHeadingStyle));
    book_.end_row();
  }

  void write_size(const SizeLadder& size, CellStyle style) {
    if (has_materials_) book_.text(size.material, book_.style(style));
    style.align = CellStyle::Align::centre;
    const auto write_number = [&](double value, int digits) {
      style.decimals = exact_decimals(value, digits);
      book_.number(value, book_.style(style));
    };
    write_number(size.point[kMachinability], 6);
    if (floats_) write_number(size.ladder.effective_machinability, 3);
    for (const Variable* axis : axes_) {
      const double value = shown_value(handbook_, *axis, size.point);
      style.decimals = length_decimals(value);
      book_.number(value, book_.style(style));
      if (has_sizes_ && axis->slot == kDiameter) {
        book_.text(size_label(handbook_, size.size), book_.style(style));
      }
    }
  }

  void write_rung(const SizeLadder& size, std::size_t i) {
    const Rung& rung = size.rung(i);
    const bool best = words_.is_optimum(rung);
    const CellStyle plain{.bold = best, .shaded = best, .rule_above = i == 0};
    write_size(size, plain);
    CellStyle style = plain;
    style.shrink = true;
    write_text(words_.role(rung), style);
    style.align = CellStyle::Align::centre;
    write_text(rung.extrapolated ? kUntestedMark : "", style);
    style.align = CellStyle::Align::natural;
    for (std::size_t c = 0; c < columns_.printed.size(); ++c) {
      style.decimals = decimals_[c];
      book_.number(stored_value(columns_.printed[c], size, i), book_.style(style));
    }
    write_text(words_.remark(size, i), {.align = CellStyle::Align::centre,
                                        .points = 9,
                                        .shaded = best,
                                        .shrink = true,
                                        .rule_above = i == 0});
    for (const LadderColumn& column : columns_.others) book_.number(stored_value(column, size, i));
    book_.end_row();
  }

  // An empty cell is written only for its shade or its rule.
  void write_text(std::string_view text, const CellStyle& style) {
    const bool shows = !text.empty() || style.shaded || style.rule_above;
    book_.text(text, shows ? book_.style(style) : nullptr);
  }

  static double stored_value(const LadderColumn& column, const SizeLadder& size, std::size_t i) {
    constexpr int kStoredDigits = 7;  // More would only make the file larger.
    const double value = column.value(size, i);
    return column.is_set() ? value : round_significant(value, kStoredDigits);
  }

  Workbook& book_;
  const Handbook& handbook_;
  LadderWords words_;
  PrintedColumns columns_;
  bool has_materials_, has_sizes_;
  std::vector<const Variable*> axes_;
  bool floats_;
  SheetLayout layout_{.landscape = true, .filter = true, .page_note = legend_of_marks(handbook_)};
  std::vector<std::string> headings_;
  std::vector<int> decimals_;  // Of the ladder in hand.
};

}  // namespace

HandbookCounts add_ladder_sheets(Workbook& book, const Handbook& handbook) {
  LadderSheets sheets(book, handbook);
  return for_each_ladder(handbook, [&](const SizeLadder& size) { sheets.write(size); });
}

}  // namespace cutatlas
