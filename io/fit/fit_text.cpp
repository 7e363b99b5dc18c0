#include <fmt/core.h>

#include <algorithm>

#include "io/fit/fit_report.h"
#include "io/format/plain_text.h"

namespace cutatlas {
namespace {

// Figures stand to the right. The first column and an untitled one hold words.
std::string aligned_grid(const TextGrid& grid) {
  std::vector<std::size_t> widths(grid[0].size());
  for (const std::vector<std::string>& row : grid) {
    for (std::size_t j = 0; j < row.size(); ++j)
      widths[j] = std::max(widths[j], letter_count(row[j]));
  }
  std::string text;
  for (const std::vector<std::string>& row : grid) {
    std::string line;
    for (std::size_t j = 0; j < row.size(); ++j) {
      const std::string gap(widths[j] - letter_count(row[j]), ' ');
      line +=
          "  " + (j == 0 || grid[0][j].empty() ? one_line(row[j]) + gap : gap + one_line(row[j]));
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

std::string text_of_fit(const FitReport& report, const Fit& fit) {
  std::string text = wrapped(sentence(headline(report, fit)), "");
  if (!fit.formulas.empty()) text += "\n";
  for (const FitFormula& formula : fit.formulas) {
    text += fmt::format("  {} = {}\n", formula.key, formula.plain);
  }
  text += "\n" + aligned_grid(parameter_grid(fit)) + "\n";
  for (const std::string& remark : remarks_on(report, fit)) text += wrapped(remark, "");
  const TextGrid residuals = residual_grid(fit);
  if (residuals.size() <= fit.residuals.size()) {
    text += fmt::format("\nThe {} largest residuals; --json has them all:", residuals.size() - 1);
  }
  return text + "\n" + aligned_grid(residuals);
}

}  // namespace

std::string fit_text(const FitReport& report) {
  std::string text;
  if (!report.table.curves.empty()) {
    text = fmt::format("Tool lives at a wear of {:g} mm:\n", report.table.wear_limit) +
           aligned_grid(wear_grid(report.table));
  }
  for (const Fit& fit : report.fits) text += (text.empty() ? "" : "\n") + text_of_fit(report, fit);
  return text;
}

}  // namespace cutatlas
