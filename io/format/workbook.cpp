#include "io/format/workbook.h"

#include <xlsxwriter.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <utility>

#include "engine/base/error.h"

namespace cutatlas {
namespace {

constexpr std::size_t kLongestCell = 32767;
constexpr std::size_t kLongestSheetName = 26;  // Of 31, which leaves room for a number.
constexpr std::size_t kLongestMarginText = 110;
constexpr std::uint8_t kPaperA4 = 9;

void check_xlsx(lxw_error error) {
  if (error != LXW_NO_ERROR) {
    throw WorkError(std::string("cannot write the workbook: ") + lxw_strerror(error));
  }
}

// At most `most` characters, on one line unless `keep_lines`, with none that XML forbids.
std::string cell_text(std::string_view text, std::size_t most, bool keep_lines = false) {
  std::string clean;
  std::size_t characters = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xC0U) != 0x80U) characters += byte >= 0xF0U ? 2 : 1;  // Counted in UTF-16.
    if (characters > most) break;
    clean += byte >= ' ' || (keep_lines && c == '\n') ? c : ' ';
    if (byte >= 0xBEU && (clean.ends_with("\xEF\xBF\xBE") || clean.ends_with("\xEF\xBF\xBF"))) {
      clean.back() = '\xBD';
    }
  }
  return clean;
}

// In a page's margins, '&' starts a command.
std::string margin_text(std::string_view text) {
  std::string margin = "&L";
  for (const char c : cell_text(text, kLongestMarginText)) margin.append(c == '&' ? 2 : 1, c);
  return margin;
}

std::string free_sheet_name(lxw_workbook* book, std::string_view wanted) {
  std::string stem = cell_text(wanted, kLongestSheetName);
  std::replace_if(
      stem.begin(), stem.end(),
      [](char c) { return std::string_view("[]:*?/\\'").find(c) != std::string_view::npos; }, '_');
  if (stem.empty()) stem = "_";
  std::string name = stem;
  for (int number = 2; workbook_get_worksheet_by_name(book, name.c_str()) != nullptr; ++number) {
    name = stem + " " + std::to_string(number);
  }
  return name;
}

}  // namespace

Workbook::Workbook(const std::filesystem::path& path, std::string_view title) : title_(title) {
  // Rows wait in a nameless file beside the workbook: the system's /tmp may be small, or memory.
  std::string folder = std::filesystem::absolute(path).parent_path().string();
  lxw_workbook_options options{.constant_memory = LXW_TRUE, .tmpdir = folder.data()};
  book_ = workbook_new_opt(path.c_str(), &options);
  if (book_ == nullptr) check_xlsx(LXW_ERROR_MEMORY_MALLOC_FAILED);

  std::string clean_title = cell_text(title, 255);
  lxw_doc_properties properties{};
  properties.title = clean_title.data();
  properties.created = 315532800;  // 1980, as in the archive: equal tables give equal bytes.
  workbook_set_properties(book_, &properties);
}

Workbook::~Workbook() {
  if (book_ == nullptr) return;
  lxw_sheet* sheet = nullptr;
  STAILQ_FOREACH(sheet, book_->sheets, list_pointers) {
    // The library closes these only on its way to writing the file.
    if (std::FILE* rows = sheet->u.worksheet->optimize_tmpfile) std::fclose(rows);
  }
  lxw_workbook_free(book_);
}

Workbook::Style Workbook::style(const CellStyle& style) {
  Style& format = styles_[style];
  if (format != nullptr) return format;
  format = workbook_add_format(book_);
  if (style.decimals >= 0) {
    const std::string places(static_cast<std::size_t>(style.decimals), '0');
    format_set_num_format(format, (places.empty() ? "0" : "0." + places).c_str());
  }
  constexpr std::array kAlignments{LXW_ALIGN_NONE, LXW_ALIGN_LEFT, LXW_ALIGN_CENTER,
                                   LXW_ALIGN_RIGHT};
  format_set_align(format, kAlignments.at(static_cast<std::size_t>(style.align)));
  format_set_align(format, LXW_ALIGN_VERTICAL_CENTER);
  format_set_font_name(format, "Arial");
  format_set_font_size(format, style.points);
  if (style.bold) format_set_bold(format);
  if (style.italic) format_set_italic(format);
  if (style.wrap) format_set_text_wrap(format);
  if (style.shrink) format_set_shrink(format);
  if (style.shaded) format_set_bg_color(format, 0xE4EAF0);
  if (style.rule_above) format_set_top(format, LXW_BORDER_THIN);
  if (style.rule_below) format_set_bottom(format, LXW_BORDER_THIN);
  if (style.rule_left) format_set_left(format, LXW_BORDER_THIN);
  return format;
}

void Workbook::add_sheet(std::string_view name, const SheetLayout& layout) {
  finish_sheet();
  sheet_ = workbook_add_worksheet(book_, free_sheet_name(book_, name).c_str());
  if (sheet_ == nullptr) check_xlsx(LXW_ERROR_CREATING_TMPFILE);
  layout_ = layout;
  row_ = column_ = columns_ = 0;
  for (std::size_t i = 0; i < layout.widths.size(); ++i) {
    check_xlsx(worksheet_set_column(sheet_, i, i, layout.widths[i], nullptr));
  }
  if (layout.header_rows > 0) {
    worksheet_freeze_panes(sheet_, layout.header_rows, layout.frozen_columns);
    check_xlsx(worksheet_repeat_rows(sheet_, 0, layout.header_rows - 1));
  }
  worksheet_set_paper(sheet_, kPaperA4);
  if (layout.landscape) worksheet_set_landscape(sheet_);
  worksheet_set_margins(sheet_, 0.5, 0.5, layout.page_note.empty() ? 0.5 : 0.7, 0.7);
  worksheet_fit_to_pages(sheet_, 1, layout.one_page ? 1 : 0);
  if (!layout.page_note.empty())
    check_xlsx(worksheet_set_header(sheet_, margin_text(layout.page_note).c_str()));
  check_xlsx(worksheet_set_footer(sheet_, (margin_text(title_) + "&R&A  &P / &N").c_str()));
}

Workbook& Workbook::text(std::string_view value, Style style) {
  if (value.empty()) return blank(style);
  const std::string clean = cell_text(value, kLongestCell, true);
  check_xlsx(worksheet_write_string(sheet_, row_, column_++, clean.c_str(), style));
  return *this;
}

Workbook& Workbook::number(double value, Style style) {
  if (std::isnan(value)) return blank(style);
  if (std::isinf(value)) return text(value > 0 ? "∞" : "-∞", style);
  check_xlsx(worksheet_write_number(sheet_, row_, column_++, value, style));
  return *this;
}

Workbook& Workbook::blank(Style style) {
  check_xlsx(worksheet_write_blank(sheet_, row_, column_++, style));
  return *this;
}

Workbook& Workbook::merged_text(std::string_view value, std::size_t columns, Style style) {
  if (columns < 2) return text(value, style);
  const std::string clean = cell_text(value, kLongestCell, true);
  check_xlsx(worksheet_merge_range(sheet_, row_, column_, row_, column_ + columns - 1,
                                   clean.c_str(), style));
  column_ += columns;
  return *this;
}

void Workbook::set_row_height(double points) {
  check_xlsx(worksheet_set_row(sheet_, row_, points, nullptr));
}

void Workbook::end_row() {
  columns_ = std::max(columns_, column_);
  column_ = 0;
  ++row_;
}

void Workbook::break_page() {
  if (page_breaks_.size() < LXW_BREAKS_MAX) page_breaks_.push_back(row_);
}

void Workbook::finish_sheet() {
  if (sheet_ == nullptr || row_ == 0 || columns_ == 0) return;
  const std::size_t printed = layout_.printed_columns > 0 ? layout_.printed_columns : columns_;
  check_xlsx(worksheet_print_area(sheet_, 0, 0, row_ - 1, printed - 1));
  if (layout_.filter && layout_.header_rows > 0) {
    check_xlsx(worksheet_autofilter(sheet_, layout_.header_rows - 1, 0, row_ - 1, columns_ - 1));
  }
  if (!page_breaks_.empty()) {
    page_breaks_.push_back(0);
    check_xlsx(worksheet_set_h_pagebreaks(sheet_, page_breaks_.data()));
    page_breaks_.clear();
  }
  // The library does not look at its own writes, and would pack half a sheet on a full disk.
  if (std::fflush(sheet_->optimize_tmpfile) != 0 || std::ferror(sheet_->optimize_tmpfile) != 0) {
    throw WorkError("cannot write the workbook: the disk is full, or the file is too large");
  }
}

void Workbook::close() {
  finish_sheet();
  check_xlsx(workbook_close(std::exchange(book_, nullptr)));
}

}  // namespace cutatlas
