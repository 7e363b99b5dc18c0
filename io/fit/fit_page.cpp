#include <fmt/core.h>

#include "io/fit/fit_plots.h"
#include "io/fit/fit_report.h"
#include "io/format/escape.h"
#include "io/format/plain_text.h"
#include "io/system/embedded.h"

namespace cutatlas {
namespace {

std::string html_element(const char* tag, const std::string& text, const char* style = nullptr) {
  const std::string attribute = style != nullptr ? fmt::format(" class=\"{}\"", style) : "";
  return fmt::format("<{0}{1}>{2}</{0}>", tag, attribute, escape_markup(text));
}

std::string html_grid(const TextGrid& grid) {
  std::string html = "<div class=\"scroll\"><table>\n";
  for (std::size_t i = 0; i < grid.size(); ++i) {
    html += "<tr>";
    for (std::size_t j = 0; j < grid[i].size(); ++j) {
      html += html_element(i == 0 ? "th" : "td", grid[i][j],
                           j == 0 || grid[0][j].empty() ? "words" : nullptr);
    }
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string html_plots(const std::vector<Plot>& plots) {
  std::string html = "<div class=\"plots\">\n";
  for (const Plot& plot : plots) html += plot_figure(plot);
  return html + "</div>\n";
}

std::string html_warnings(const std::vector<std::string>& warnings) {
  std::string html;
  for (const std::string& warning : warnings)
    html += html_element("p", sentence(warning), "warning");
  return html;
}

std::string html_of_fit(const FitReport& report, const Fit& fit) {
  std::string html =
      html_element("h2", sentence(headline(report, fit))) + html_warnings(fit.warnings);
  std::string formulas;
  for (const FitFormula& formula : fit.formulas)
    formulas += formula.key + " = " + formula.plain + "\n";
  if (!formulas.empty()) html += html_element("pre", formulas);
  html += html_grid(parameter_grid(fit));
  for (const std::string& remark : remarks_on(report, fit)) html += html_element("p", remark);

  if (const std::vector<Plot> plots = law_plots(fit); !plots.empty()) {
    html +=
        "<h3>The law</h3><p>Each line is the law at the centre of the other factors. Each test "
        "is moved along the law to that centre. A triangle is a test that was stopped early; a "
        "red mark is a suspect row.</p>" +
        html_plots(plots);
  }
  html +=
      "<h3>What it misses</h3><p>Sound residuals are a shapeless band. A curve calls for another "
      "law; a slope over the order of the tests shows a drift in the stock or the machine.</p>" +
      html_plots(residual_plots(fit));
  const TextGrid residuals = residual_grid(fit);
  html += residuals.size() > fit.residuals.size() ? "<h3>The tests</h3>"
                                                  : "<h3>The largest residuals</h3>";
  return html + html_grid(residuals);
}

}  // namespace

std::string fit_page(const FitReport& report) {
  const std::string title = "Fit of " + report.source;
  std::string body = html_element("h1", title) + html_warnings(report.table.warnings);
  if (!report.table.curves.empty()) {
    body += html_element("h2",
                         fmt::format("Tool lives at a wear of {:g} mm", report.table.wear_limit)) +
            html_plots({wear_plot(report.table)}) + html_grid(wear_grid(report.table));
  }
  for (const Fit& fit : report.fits) body += html_of_fit(report, fit);
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<link rel=\"icon\" "
      "href=\"data:,\">\n{}\n<style>\n{}</style>\n</head>\n<body>\n{}</body>\n</html>\n",
      html_element("title", title), embedded_file("io/fit/assets/page.css").value(), body);
}

}  // namespace cutatlas
