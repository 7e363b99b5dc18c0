// The sheets of a handbook's workbook.
#pragma once

#include <cstddef>
#include <string_view>

#include "io/format/workbook.h"
#include "io/handbook/page.h"

namespace cutatlas {

void add_page_sheet(Workbook& book, const Page& page);

// Goes on in a further sheet when one is full.
HandbookCounts add_ladder_sheets(Workbook& book, const Handbook& handbook);

// Returns the names of the tables that are too long for a sheet; theirs only says so.
std::vector<std::string> add_study_sheets(Workbook& book, const Handbook& handbook);

// A spreadsheet does not fit the height of a row to merged cells, nor always to wrapped ones.
[[nodiscard]] double height_for_text(std::string_view text, double width);

// The width in characters that keeps the longest word of a bold heading whole; `least` or more.
[[nodiscard]] double width_for_heading(std::string_view heading, double least);

// The width that shows `text` on one line, within reason.
[[nodiscard]] double width_for_line(std::string_view text);

// A row of its own, merged over the first `columns`, which together are `width` wide.
void add_title_row(Workbook& book, std::string_view title, std::size_t columns, double width);
void add_paragraph_row(Workbook& book, std::string_view text, std::size_t columns, double width);

inline constexpr CellStyle kHeadingStyle{.align = CellStyle::Align::centre,
                                         .points = 9,
                                         .bold = true,
                                         .wrap = true,
                                         .shaded = true,
                                         .rule_above = true,
                                         .rule_below = true};

}  // namespace cutatlas
