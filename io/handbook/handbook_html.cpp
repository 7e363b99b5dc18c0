// The handbook as one HTML file for A4. It has no script.
#include <fmt/core.h>

#include <cmath>

#include "io/format/escape.h"
#include "io/format/numbers.h"
#include "io/handbook/handbook.h"
#include "io/handbook/ladder_html.h"
#include "io/handbook/ladder_words.h"
#include "io/handbook/page.h"
#include "io/system/embedded.h"

namespace cutatlas {
namespace {

// A CSS string of nothing but letters, digits and escapes.
std::string css_string(std::string_view text) {
  std::string css = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool is_plain = byte >= 0x80 || c == ' ' || (c >= '0' && c <= '9') ||
                          (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
    css += is_plain ? std::string(1, c) : fmt::format("\\{:06x} ", byte);
  }
  return css + "\"";
}

std::string document_head(const std::string& title, Language language) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"{}\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{}</title>\n<link rel=\"icon\" href=\"data:,\">\n"
      "<style>\n{}@page {{ @bottom-left {{ content: {}; }} }}\n</style>\n</head>\n<body>\n",
      language_code(language), escape_markup(title),
      embedded_file("io/handbook/assets/handbook.css").value(), css_string(title));
}

void append_page_cell(std::string& html, const PageCell& cell, std::string_view tag,
                      bool starts_group, Language language) {
  const bool is_number = !std::isnan(cell.number);
  std::string classes = is_number ? "number" : "text";
  if (starts_group) classes += " group";
  if (cell.untested) classes += " untested";
  if (cell.bold) classes += " bold";
  html += fmt::format("<{} class=\"{}\"", tag, classes);
  html += cell.span > 1 ? fmt::format(" colspan=\"{}\">", cell.span) : ">";
  if (is_number) {
    append_fixed(html, cell.number, cell.decimals, decimal_mark(language));
  } else if (!cell.link.empty()) {
    html += fmt::format("<a href=\"#{}\">{}</a>", cell.link, escape_markup(cell.text));
  } else {
    append_markup(html, cell.text);
  }
  html += fmt::format("</{}>", tag);
}

void append_page_table(std::string& html, const PageTable& table, Language language) {
  const std::vector<bool> starts = table.group_starts();
  const auto append_rows = [&](const std::vector<PageRow>& rows, bool is_head) {
    for (const PageRow& row : rows) {
      const bool is_banded = !is_head && table.band > 1;
      html += !is_banded                                   ? "<tr>"
              : (&row - rows.data()) / table.band % 2 == 1 ? "<tr class=\"shaded\">"
                                                           : "<tr class=\"plain\">";
      std::size_t column = 0;
      for (const PageCell& cell : row) {
        const bool is_label = is_head || column < table.label_columns;
        append_page_cell(html, cell, is_label ? "th" : "td",
                         column < starts.size() && starts[column], language);
        column += cell.span;
      }
      html += "</tr>\n";
    }
  };
  constexpr std::size_t kFewRows = 28;  // There is room on the page to space them out.
  html += fmt::format("<table class=\"{}{}{}\">", table.head.empty() ? "facts" : "grid",
                      table.narrow ? " narrow" : "", table.rows.size() <= kFewRows ? " short" : "");
  if (!table.title.empty()) html += "<caption>" + escape_markup(table.title) + "</caption>";
  html += "\n<thead>";
  append_rows(table.head, true);
  html += "</thead><tbody>\n";
  append_rows(table.rows, false);
  html += "</tbody></table>\n";
}

std::string page_html(const Page& page, std::string_view heading, Language language) {
  std::string html =
      fmt::format("<section class=\"page{3}{4}\" id=\"{0}\">\n<{1}>{2}</{1}>\n", page.name, heading,
                  escape_markup(page.title), page.style.empty() ? "" : " " + page.style,
                  page.landscape ? " landscape" : "");
  for (const std::string& text : page.intro) html += "<p>" + escape_markup(text) + "</p>\n";
  html += "<div class=\"tables\">\n";
  for (const PageTable& table : page.tables) append_page_table(html, table, language);
  html += "</div>\n";
  for (const std::string& text : page.notes) {
    html += "<p class=\"note\">" + escape_markup(text) + "</p>\n";
  }
  return html + "</section>\n";
}

// For the screen only.
std::string contents_html(const Handbook& handbook, const std::vector<Page>& pages) {
  constexpr std::size_t kMostLinks = 40;
  const Job& job = handbook.job();
  std::string html = "<nav>";
  for (const Page& page : pages) {
    html += fmt::format("<a href=\"#{}\">{}</a> ", page.name, escape_markup(page.tab));
  }
  for (const std::size_t index : materials_to_show(job, kMostLinks)) {
    const std::string name(material_name(job, index));
    const std::string k = "k = " + significant(job.grid[kMachinability].values[index], 4,
                                               decimal_mark(handbook.language));
    html += fmt::format("<a href=\"#material-{}\">{}</a> ", index + 1,
                        escape_markup(name.empty() ? k : name));
  }
  return html + "</nav>\n";
}

}  // namespace

void write_pages_html(const std::vector<Page>& pages, const std::string& title, Language language,
                      const TextSink& sink) {
  sink(document_head(title, language));
  for (const Page& page : pages)
    sink(page_html(page, &page == pages.data() ? "h1" : "h2", language));
  sink("</body>\n</html>\n");
}

HandbookCounts write_handbook_html(const Handbook& handbook, const TextSink& sink) {
  const std::vector<Page> pages{front_page(handbook), summary_page(handbook),
                                corrections_page(handbook)};
  sink(document_head(handbook_title(handbook), handbook.language) + contents_html(handbook, pages));
  for (const Page& page : pages) {
    sink(page_html(page, &page == pages.data() ? "h1" : "h2", handbook.language));
  }
  LadderHtml ladders(handbook);
  sink(ladders.opening());
  HandbookCounts counts =
      for_each_ladder(handbook, [&](const SizeLadder& size) { sink(ladders.html(size)); });
  sink("</section>\n</body>\n</html>\n");
  return counts;
}

}  // namespace cutatlas
