// A sheet for each table of the atlas's study.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "io/format/numbers.h"
#include "io/handbook/ladder_columns.h"
#include "io/handbook/sheets.h"
#include "io/study/study_tables.h"

namespace cutatlas {
namespace {

constexpr std::size_t kStudyHeaderRows = 3;

void start_study_sheet(Workbook& book, const Handbook& handbook, const StudyTable& table,
                       std::span<const StudyCell> first_row) {
  SheetLayout layout{.header_rows = kStudyHeaderRows, .landscape = true, .filter = true};
  std::vector<std::string> headings;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const StudyColumn& column = table.columns[i];
    const std::string unit = unit_label(handbook.unit(column.unit).name, handbook.language);
    headings.push_back(column.label + (unit.empty() ? "" : ",\n" + unit));
    const bool is_text = i < first_row.size() && std::holds_alternative<std::string>(first_row[i]);
    layout.widths.push_back(width_for_heading(headings.back(), is_text ? 28 : 11));
  }
  const double width = std::accumulate(layout.widths.begin(), layout.widths.end(), 0.0);
  book.add_sheet(table.title, layout);
  add_title_row(book, table.title, headings.size(), width);
  add_paragraph_row(book, table.note, headings.size(), width);
  book.set_row_height(54);
  for (const std::string& heading : headings) book.text(heading, book.style(kHeadingStyle));
  book.end_row();
}

// Millions of scenarios would make a workbook that no spreadsheet opens, and take minutes.
void add_pointer_to_csv(Workbook& book, const Handbook& handbook, const StudyTable& table) {
  constexpr Phrase kTooLong{
      "This table has up to {} rows, more than a sheet holds. To write it as CSV: cutatlas tables "
      "ATLAS --table {} -o FILE.csv",
      "В этой таблице до {} строк — больше, чем вмещает лист. Чтобы записать её в CSV: cutatlas "
      "tables ATLAS --table {} -o FILE.csv"};
  constexpr double kWidth = 90;
  book.add_sheet(table.title, {.widths = {kWidth}});
  add_title_row(book, table.title, 1, kWidth);
  add_paragraph_row(
      book, fmt::format(fmt::runtime(kTooLong.in(handbook.language)), table.most_rows, table.name),
      1, kWidth);
}

void add_study_rows(Workbook& book, const Handbook& handbook, const StudyTable& table) {
  std::vector<OutputUnit> units;
  for (const StudyColumn& column : table.columns) units.push_back(handbook.unit(column.unit));
  const Workbook::Style text_style =
      book.style({.align = CellStyle::Align::centre, .shrink = true});
  bool started = false;
  table.read_rows([&](std::span<const StudyCell> cells) {
    if (!std::exchange(started, true)) start_study_sheet(book, handbook, table, cells);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (const double* number = std::get_if<double>(&cells[i])) {
        constexpr int kMostDecimals = 6;
        const double shown = units[i].shown(*number);
        const int decimals =
            std::min(exact_decimals(round_significant(shown, 4), 4), kMostDecimals);
        book.number(shown, book.style({.decimals = decimals, .align = CellStyle::Align::centre}));
      } else {
        book.text(std::get<std::string>(cells[i]), text_style);
      }
    }
    book.end_row();
  });
  if (started) return;
  start_study_sheet(book, handbook, table, {});
  book.text(handbook.say({"None.", "Нет."}), text_style).end_row();
}

}  // namespace

std::vector<std::string> add_study_sheets(Workbook& book, const Handbook& handbook) {
  std::vector<std::string> left_out;
  for (const StudyTable& table :
       study_tables(*handbook.atlas, handbook.model, handbook.language, /*in_words=*/true)) {
    if (table.most_rows + kStudyHeaderRows <= Workbook::kMostRows) {
      add_study_rows(book, handbook, table);
    } else {
      add_pointer_to_csv(book, handbook, table);
      left_out.push_back(table.name);
    }
  }
  return left_out;
}

}  // namespace cutatlas
