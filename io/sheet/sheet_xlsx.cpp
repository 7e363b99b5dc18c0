// A workbook with a sheet of operations and a sheet of totals.
#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "io/format/plain_text.h"
#include "io/format/workbook.h"
#include "io/sheet/printed_sheet.h"

namespace cutatlas {
namespace {

class WorkbookPaper : public Paper {
 public:
  WorkbookPaper(const std::filesystem::path& path, const std::string& title)
      : book_(path, title), title_(title) {}

  void begin(const std::vector<PrintedColumn>& columns) override {
    columns_ = columns;
    columns_.insert(columns_.begin(), kPart);
    start_sheet("Operations", columns_);
  }

  void start_part(const std::string& name, bool) override {
    part_ = name;
    if (book_.row() > 1) book_.break_page();
  }

  void add(const PrintedRow& row) override {
    if (book_.row() == Workbook::kMostRows) start_sheet("Operations", columns_);
    write_row(part_, row, columns_);
  }

  // The notes of all parts stand once, under the totals.
  void end_part(const std::vector<std::string>& notes) override {
    constexpr std::size_t kMostWorkbookNotes = 200;
    for (const std::string& note : notes) {
      if (notes_.size() < kMostWorkbookNotes) notes_.insert(note);
    }
  }

  void finish(const PartTotals& totals) override {
    const std::vector<PrintedColumn> columns{kPart,
                                             {"Time, min", PrintedColumn::Role::figure, 12},
                                             {"Cost", PrintedColumn::Role::figure, 12},
                                             {"Remarks", PrintedColumn::Role::words, 70}};
    std::vector<const PartTotals::value_type*> parts;
    parts.reserve(totals.size());
    for (const auto& part : totals) parts.push_back(&part);
    std::sort(parts.begin(), parts.end(),
              [](auto* a, auto* b) { return a->second.last_row < b->second.last_row; });
    start_sheet("Totals", columns);
    for (const auto* part : parts) {
      if (book_.row() + 2 * notes_.size() >= Workbook::kMostRows) start_sheet("Totals", columns);
      write_row(part->first, {PrintedRow::Kind::first_cut, total_cells(part->second)}, columns);
    }
    book_.end_row();
    for (const std::string& note : notes_) {
      book_.set_row_height(kLineHeight * lines_of(note, 110));
      book_.merged_text(note, columns.size(), book_.style({.points = 9, .wrap = true})).end_row();
    }
    book_.close();
  }

 private:
  static constexpr double kLineHeight = 13;  // Points.
  inline static const PrintedColumn kPart{"Part", PrintedColumn::Role::words, 12};

  static double lines_of(const std::string& text, double width) {
    return std::clamp(std::ceil(1.1 * static_cast<double>(letter_count(text)) / width), 1.0, 30.0);
  }

  void start_sheet(const char* name, const std::vector<PrintedColumn>& columns) {
    SheetLayout layout{.landscape = true, .page_note = title_};
    for (const PrintedColumn& column : columns) layout.widths.push_back(column.width);
    book_.add_sheet(name, layout);
    book_.set_row_height(2 * kLineHeight + 2);
    for (const PrintedColumn& column : columns) {
      const bool is_words = column.role == PrintedColumn::Role::words;
      book_.text(column.header,
                 book_.style({.align = is_words ? CellStyle::Align::left : CellStyle::Align::right,
                              .points = 9,
                              .bold = true,
                              .wrap = true,
                              .rule_below = true}));
    }
    book_.end_row();
  }

  void write_row(const std::string& part, const PrintedRow& row,
                 const std::vector<PrintedColumn>& columns) {
    const bool is_total = row.kind == PrintedRow::Kind::total;
    const CellStyle plain{.bold = is_total,
                          .wrap = true,
                          .rule_above = row.kind != PrintedRow::Kind::further_cut,
                          .rule_below = is_total};
    double lines = lines_of(part, columns[0].width);
    for (std::size_t i = 0; i < row.cells.size(); ++i)
      lines = std::max(lines, lines_of(row.cells[i].text, columns[i + 1].width));
    book_.set_row_height(kLineHeight * lines + 3);
    book_.text(part, book_.style(plain));
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      const PrintedCell& cell = row.cells[i];
      CellStyle style = plain;
      style.rule_left = i + 1 == row.cells.size();
      style.shaded = columns[i + 1].role == PrintedColumn::Role::dialled && !is_total;
      style.bold = is_total || style.shaded ||
                   (row.kind == PrintedRow::Kind::unanswered && i + 1 == row.cells.size());
      if (!std::isnan(cell.number)) {
        style.decimals = cell.decimals;
        book_.number(cell.number, book_.style(style));
      } else if (cell.text.empty()) {
        book_.blank(book_.style(style));
      } else {
        book_.text(cell.text, book_.style(style));
      }
    }
    book_.end_row();
  }

  Workbook book_;
  std::string title_, part_;
  std::set<std::string> notes_;
  std::vector<PrintedColumn> columns_;
};

}  // namespace

std::unique_ptr<Paper> workbook_paper(const std::filesystem::path& path, const std::string& title) {
  return std::make_unique<WorkbookPaper>(path, title);
}

}  // namespace cutatlas
