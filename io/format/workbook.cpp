#include "io/format/workbook.h"

#include <fmt/compile.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/base/error.h"
#include "io/format/escape.h"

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

// To a spreadsheet, _x000A_ is one character unless its first is spelt so too.
void append_cell_text(std::string& xml, std::string_view text) {
  for (std::size_t at = text.find("_x"); at != std::string_view::npos; at = text.find("_x")) {
    const bool is_code =
        text.find_first_not_of("0123456789ABCDEFabcdef", at + 2) == at + 6 && text[at + 6] == '_';
    append_markup(xml, text.substr(0, at + 1));
    if (is_code) xml += "x005F_";
    text.remove_prefix(at + 1);
  }
  append_markup(xml, text);
}

// A row, less the end of its tag.
void start_row(std::string& xml, std::uint32_t row) {
  if (row >= LXW_ROW_MAX) check_xlsx(LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE);
  xml = fmt::format(FMT_COMPILE("<row r=\"{}\""), row + 1);
}

}  // namespace

Workbook::Workbook(const std::filesystem::path& path, std::string_view title)
    : rows_(path), title_(title) {
  std::string folder = std::filesystem::absolute(path).parent_path().string();
  lxw_workbook_options options{.tmpdir = folder.data()};
  book_ = workbook_new_opt(path.c_str(), &options);
  if (book_ == nullptr) check_xlsx(LXW_ERROR_MEMORY_MALLOC_FAILED);

  std::string clean_title = cell_text(title, 255);
  lxw_doc_properties properties{};
  properties.title = clean_title.data();
  properties.created = 315532800;  // 1980, as in the archive: equal tables give equal bytes.
  workbook_set_properties(book_, &properties);
}

Workbook::~Workbook() {
  if (book_ != nullptr) lxw_workbook_free(book_);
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
  if (sheet_ == nullptr) check_xlsx(LXW_ERROR_MEMORY_MALLOC_FAILED);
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

// A cell, less the end of its tag.
void Workbook::start_cell(Style style) {
  if (column_ >= LXW_COL_MAX) check_xlsx(LXW_ERROR_WORKSHEET_INDEX_OUT_OF_RANGE);
  if (xml_.empty()) {
    start_row(xml_, row_);
    xml_ += '>';
  }
  std::array<char, 48> tag{"<c r=\""};
  char* end = tag.data() + 6;
  if (column_ >= 702) *end++ = static_cast<char>('A' + (column_ - 702) / 676);
  if (column_ >= 26) *end++ = static_cast<char>('A' + (column_ - 26) / 26 % 26);
  *end++ = static_cast<char>('A' + column_++ % 26);
  end = fmt::format_to(end, FMT_COMPILE("{}\""), row_ + 1);
  if (style != nullptr) {
    end = fmt::format_to(end, FMT_COMPILE(" s=\"{}\""), lxw_format_get_xf_index(style));
  }
  xml_.append(tag.data(), end - tag.data());
}

Workbook& Workbook::text(std::string_view value, Style style) {
  if (value.empty()) return blank(style);
  start_cell(style);
  xml_ += R"( t="inlineStr"><is><t xml:space="preserve">)";
  append_cell_text(xml_, cell_text(value, kLongestCell, true));
  xml_ += "</t></is></c>";
  return *this;
}

Workbook& Workbook::number(double value, Style style) {
  if (std::isnan(value)) return blank(style);
  if (std::isinf(value)) return text(value > 0 ? "∞" : "-∞", style);
  start_cell(style);
  std::array<char, 48> rest{};
  const char* const end = fmt::format_to(rest.data(), FMT_COMPILE("><v>{}</v></c>"), value);
  xml_.append(rest.data(), end - rest.data());
  return *this;
}

Workbook& Workbook::blank(Style style) {
  if (style == nullptr) {
    ++column_;
  } else {
    start_cell(style);
    xml_ += "/>";
  }
  return *this;
}

Workbook& Workbook::merged_text(std::string_view value, std::size_t columns, Style style) {
  if (columns > 1) {
    check_xlsx(
        worksheet_merge_range(sheet_, row_, column_, row_, column_ + columns - 1, "", nullptr));
  }
  text(value, style);
  for (std::size_t i = 1; i < columns; ++i) blank(style);
  return *this;
}

void Workbook::set_row_height(double points) {
  start_row(xml_, row_);
  xml_ += fmt::format(R"( ht="{:g}" customHeight="1">)", points);
}

void Workbook::end_row() {
  if (!xml_.empty()) rows_.add(xml_ += "</row>");
  xml_.clear();
  columns_ = std::max(columns_, column_);
  column_ = 0;
  ++row_;
}

void Workbook::break_page() {
  if (page_breaks_.size() < LXW_BREAKS_MAX) page_breaks_.push_back(row_);
}

void Workbook::finish_sheet() {
  if (sheet_ == nullptr) return;
  if (!xml_.empty()) end_row();
  if (row_ == 0 || columns_ == 0) return rows_.end_sheet("A1");
  std::array<char, LXW_MAX_CELL_RANGE_LENGTH> range{};
  lxw_rowcol_to_range(range.data(), 0, 0, row_ - 1, columns_ - 1);
  rows_.end_sheet(range.data());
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
}

void Workbook::close() {
  finish_sheet();
  check_xlsx(workbook_close(std::exchange(book_, nullptr)));
  rows_.splice();
}

}  // namespace cutatlas
