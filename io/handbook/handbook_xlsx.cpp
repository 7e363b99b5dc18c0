// The handbook as a workbook, and its three short sheets.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/handbook/handbook.h"
#include "io/handbook/ladder_words.h"
#include "io/handbook/sheets.h"

namespace cutatlas {
namespace {

using Align = CellStyle::Align;

constexpr double kLineHeight = 13.5;  // Points.
constexpr double kPageWidth = 100;    // Characters.

// The characters of each part of `text` between any of `separators`.
std::vector<double> part_lengths(std::string_view text, std::string_view separators) {
  std::vector<double> lengths{0};
  for (const char c : text) {
    if (separators.find(c) != std::string_view::npos) {
      lengths.push_back(0);
    } else if ((static_cast<unsigned char>(c) & 0xC0U) != 0x80U) {
      lengths.back() += static_cast<unsigned char>(c) < 0x80U ? 1 : 1.12;  // Cyrillic is wider.
    }
  }
  return lengths;
}

std::vector<double> page_widths(const Page& page) {
  const PageTable& table = page.tables.front();
  if (table.head.empty()) return {0.4 * kPageWidth, 0.6 * kPageWidth};
  std::vector<double> widths;
  for (const PageCell& cell : table.head.back())
    widths.push_back(width_for_heading(cell.text, 7.5));
  for (std::size_t column = 0; column < table.label_columns; ++column) {
    widths[column] = width_for_heading(table.head.front()[column].text, 7);
    for (const PageTable& any : page.tables) {
      for (const PageRow& row : any.rows) {
        widths[column] = std::max(widths[column], width_for_line(row[column].text));
      }
    }
  }
  // Words in a column may need more room than its heading.
  for (const PageRow& row : table.rows) {
    for (std::size_t i = table.label_columns; i < row.size() && row.size() == widths.size(); ++i) {
      widths[i] = std::max(widths[i], width_for_line(row[i].text));
    }
  }
  return widths;
}

void add_page_row(Workbook& book, const PageRow& row, const std::vector<double>& widths,
                  const std::function<CellStyle(std::size_t column)>& style_at) {
  double height = 0;
  auto width = widths.begin();
  for (const PageCell& cell : row) {
    const auto span = static_cast<std::ptrdiff_t>(cell.span);
    height =
        std::max(height, height_for_text(cell.text, std::accumulate(width, width + span, 0.0)));
    width += span;
  }
  book.set_row_height(height);
  std::size_t column = 0;
  for (const PageCell& cell : row) {
    CellStyle style = style_at(column);
    style.italic = cell.untested;
    style.bold |= cell.bold;
    if (std::isnan(cell.number)) {
      style.wrap = true;
      book.merged_text(cell.text, cell.span, book.style(style));
    } else {
      style.decimals = cell.decimals;
      book.number(cell.number, book.style(style));
    }
    column += cell.span;
  }
  book.end_row();
}

void add_page_table(Workbook& book, const PageTable& table, const std::vector<double>& widths) {
  if (!table.title.empty()) {
    book.set_row_height(2 * kLineHeight);
    book.merged_text(table.title, widths.size(), book.style({.points = 11, .bold = true}));
    book.end_row();
  }
  const std::vector<bool> starts = table.group_starts();
  for (const PageRow& row : table.head) {
    add_page_row(book, row, widths, [&](std::size_t column) {
      CellStyle style = kHeadingStyle;
      style.bold = style.rule_above = &row == &table.head.front();
      style.rule_below = &row == &table.head.back();
      style.rule_left = starts[column];
      return style;
    });
  }
  for (const PageRow& row : table.rows) {
    add_page_row(book, row, widths, [&](std::size_t column) -> CellStyle {
      if (table.head.empty())
        return {.align = Align::left, .rule_above = &row == table.rows.data()};
      const bool is_size = column < table.label_columns && !std::isnan(row[0].number);
      return {.align = column < table.label_columns && !is_size ? Align::left : Align::centre,
              .bold = is_size,
              .shaded = (&row - table.rows.data()) / table.band % 2 == 1,
              .rule_below = &row == &table.rows.back(),
              .rule_left = starts[column]};
    });
  }
}

}  // namespace

double height_for_text(std::string_view text, double width) {
  double lines = 0;
  for (const double length : part_lengths(text, "\n")) {
    lines += length <= width ? 1 : std::ceil(length / (0.95 * width));
  }
  constexpr double kTallestRow = 409;
  return std::min(kTallestRow, lines * kLineHeight + 1);
}

double width_for_heading(std::string_view heading, double least) {
  const std::vector<double> words = part_lengths(heading, " \n");
  return std::clamp(*std::max_element(words.begin(), words.end()) + 1, least,
                    std::max(least, 30.0));
}

double width_for_line(std::string_view text) {
  constexpr double kWidest = 34;
  return std::min(part_lengths(text, "").front() + 1, kWidest);
}

void add_title_row(Workbook& book, std::string_view title, std::size_t columns, double width) {
  book.set_row_height(1.6 * height_for_text(title, width / 1.6));
  book.merged_text(title, columns, book.style({.points = 14, .bold = true, .wrap = true}));
  book.end_row();
}

void add_paragraph_row(Workbook& book, std::string_view text, std::size_t columns, double width) {
  book.set_row_height(height_for_text(text, width) + 3);
  book.merged_text(text, columns, book.style({.points = 9, .wrap = true}));
  book.end_row();
}

void add_page_sheet(Workbook& book, const Page& page) {
  const std::vector<double> widths = page_widths(page);
  const double width = std::accumulate(widths.begin(), widths.end(), 0.0);
  const bool is_one_table = page.tables.size() == 1 && page.tables[0].title.empty();
  const std::size_t head = is_one_table ? page.intro.size() + page.tables[0].head.size() : 0;
  constexpr std::size_t kMostRowsOnAPage = 60;  // More would shrink too far.
  std::size_t rows = 0;
  for (const PageTable& table : page.tables) rows += table.rows.size();
  book.add_sheet(page.tab, {.widths = widths,
                            .header_rows = 1 + head,
                            .landscape = page.landscape,
                            .one_page = rows <= kMostRowsOnAPage || page.style == "chart"});
  add_title_row(book, page.title, widths.size(), width);
  for (const std::string& text : page.intro) add_paragraph_row(book, text, widths.size(), width);
  for (const PageTable& table : page.tables) add_page_table(book, table, widths);
  book.end_row();
  for (const std::string& text : page.notes) add_paragraph_row(book, text, widths.size(), width);
}

void write_pages_xlsx(const std::vector<Page>& pages, const std::string& title,
                      const std::filesystem::path& path) {
  Workbook book(path, title);
  for (const Page& page : pages) add_page_sheet(book, page);
  book.close();
}

HandbookCounts write_handbook_xlsx(const Handbook& handbook, const std::filesystem::path& path) {
  Workbook book(path, handbook_title(handbook));
  add_page_sheet(book, front_page(handbook));
  add_page_sheet(book, summary_page(handbook));
  add_page_sheet(book, corrections_page(handbook));
  HandbookCounts counts = add_ladder_sheets(book, handbook);
  if (handbook.atlas != nullptr) counts.tables_left_out = add_study_sheets(book, handbook);
  book.close();
  return counts;
}

}  // namespace cutatlas
