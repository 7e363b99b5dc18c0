// One HTML file with no script, and a printed page for each part.
#include <fmt/core.h>

#include <array>
#include <cmath>
#include <utility>

#include "io/format/escape.h"
#include "io/format/numbers.h"
#include "io/sheet/printed_sheet.h"
#include "io/system/embedded.h"

namespace cutatlas {
namespace {

class WebPagePaper : public Paper {
 public:
  WebPagePaper(CsvWriter::Sink sink, std::string title)
      : sink_(std::move(sink)), title_(std::move(title)) {}

  void begin(const std::vector<PrintedColumn>& columns) override {
    columns_ = columns;
    sink_(
        fmt::format("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                    "<title>{}</title>\n<link rel=\"icon\" "
                    "href=\"data:,\">\n<style>\n{}</style>\n</head>\n<body>\n",
                    escape_markup(title_), embedded_file("io/sheet/assets/sheet.css").value()));
    for (std::size_t i = 0; i < columns.size(); ++i) {
      head_ += fmt::format("<th{}>{}</th>", class_of(i), escape_markup(columns[i].header));
    }
  }

  void start_part(const std::string& name, bool continued) override {
    sink_(
        fmt::format("<section>\n<h1>{}{} "
                    "<small>{}</small></h1>\n<table>\n<thead><tr>{}</tr></thead>\n<tbody>\n",
                    escape_markup(name.empty() ? "Operations" : name),
                    continued ? ", continued" : "", escape_markup(title_), head_));
  }

  void add(const PrintedRow& row) override {
    constexpr std::array kRowClasses{"", " class=\"further\"", " class=\"unanswered\"",
                                     " class=\"total\""};
    std::string html = fmt::format("<tr{}>", kRowClasses.at(static_cast<std::size_t>(row.kind)));
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      const PrintedCell& cell = row.cells[i];
      html.append("<td").append(class_of(i)).append(">");
      if (!std::isnan(cell.number)) append_fixed(html, cell.number, cell.decimals);
      append_markup(html, cell.text);
      html += "</td>";
    }
    sink_(html + "</tr>\n");
  }

  void end_part(const std::vector<std::string>& notes) override {
    sink_("</tbody>\n</table>\n");
    for (const std::string& note : notes) sink_(fmt::format("<p>{}</p>\n", escape_markup(note)));
    sink_("</section>\n");
  }

  void finish(const PartTotals&) override { sink_("</body>\n</html>\n"); }

 private:
  [[nodiscard]] const char* class_of(std::size_t column) const {
    constexpr std::array kClasses{"", " class=\"dial\"", " class=\"figure\""};
    return kClasses.at(static_cast<std::size_t>(columns_[column].role));
  }

  CsvWriter::Sink sink_;
  std::string title_, head_;
  std::vector<PrintedColumn> columns_;
};

}  // namespace

std::unique_ptr<Paper> web_page_paper(CsvWriter::Sink sink, std::string title) {
  return std::make_unique<WebPagePaper>(std::move(sink), std::move(title));
}

}  // namespace cutatlas
