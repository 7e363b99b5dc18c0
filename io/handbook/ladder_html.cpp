#include "io/handbook/ladder_html.h"

#include <fmt/core.h>

#include <algorithm>

#include "io/format/escape.h"
#include "io/format/numbers.h"

namespace cutatlas {
namespace {

std::string column_head(const std::string& label, const std::string& unit, const char* kind) {
  return fmt::format("<th scope=\"col\" class=\"{}\">{}<small>{}</small></th>", kind,
                     escape_markup(label), unit.empty() ? "&nbsp;" : escape_markup(unit));
}

}  // namespace

LadderHtml::LadderHtml(const Handbook& handbook)
    : handbook_(handbook),
      words_(handbook),
      columns_(page_columns(handbook)),
      axes_(size_axes(handbook.job())) {
  const Language language = handbook.language;
  for (const Variable* axis : axes_) {
    column_heads_ += column_head(quantity_label(axis->option, language),
                                 unit_label(handbook.unit(axis->unit).name, language), "size");
  }
  column_heads_ += column_head(handbook.say(kRegimeHeading), "", "role") + "<td></td>";
  for (const LadderColumn& column : columns_.printed) {
    column_heads_ +=
        column_head(quantity_label(column.name, language), unit_label(column.unit.name, language),
                    column.is_set() ? "set" : "result");
  }
  column_heads_ += column_head(handbook.say(kLimitHeading), "", "limit");
}

std::string LadderHtml::opening() const {
  return fmt::format("<section class=\"page{}{}\" id=\"ladders\">\n",
                     columns_.needs_landscape() ? " landscape" : "",
                     has_page_per_material(handbook_.job()) ? " apart" : "");
}

std::string_view LadderHtml::html(const SizeLadder& size) {
  html_.clear();
  if (size.starts_material) start_table(size);
  html_ += "<tbody>\n";
  decimals_.clear();
  for (const LadderColumn& column : columns_.printed) decimals_.push_back(column.decimals(size));
  for (std::size_t i = 0; i < size.rung_count(); ++i) append_rung(size, i);
  if (size.rung_count() == 0) {
    html_ += "<tr>";
    append_size(size);
    html_ +=
        fmt::format("<td class=\"why\" colspan=\"{}\">{}</td></tr>\n", columns_.printed.size() + 3,
                    escape_markup(words_.why_no_regime(size.ladder)));
  }
  html_ += size.ends_material ? "</tbody></table>\n" : "</tbody>";
  return html_;
}

void LadderHtml::start_table(const SizeLadder& size) {
  std::string heading = material_heading(handbook_, size.material, size.point[kMachinability]);
  if (floats_machinability(handbook_.job())) {
    heading +=
        handbook_.say({", corrected to ", ", с поправками "}) +
        significant(size.ladder.effective_machinability, 3, decimal_mark(handbook_.language));
  }
  html_ += fmt::format(
      "<table class=\"ladders\" id=\"material-{0}\">\n"
      "<thead><tr><th colspan=\"{1}\"><h2>{2}</h2></th></tr>\n<tr>{3}</tr></thead>\n"
      "<tfoot><tr><td colspan=\"{1}\">{4}</td></tr></tfoot>\n",
      ++materials_, columns_.printed.size() + axes_.size() + 3, escape_markup(heading),
      column_heads_, escape_markup(legend_of_marks(handbook_)));
}

void LadderHtml::append_size(const SizeLadder& size) {
  for (const Variable* axis : axes_) {
    const std::string name = axis->slot == kDiameter ? size_label(handbook_, size.size) : "";
    html_ += "<th scope=\"rowgroup\" rowspan=\"";
    html_ += std::to_string(std::max<std::size_t>(1, size.rung_count())) + "\">";
    const double length = shown_value(handbook_, *axis, size.point);
    append_fixed(html_, length, length_decimals(length), decimal_mark(handbook_.language));
    if (!name.empty()) html_ += "<small>" + escape_markup(name) + "</small>";
    html_ += "</th>";
  }
}

void LadderHtml::append_rung(const SizeLadder& size, std::size_t i) {
  const Rung& rung = size.rung(i);
  html_ += words_.is_optimum(rung) ? "<tr class=\"best\">" : "<tr>";
  if (i == 0) append_size(size);
  html_ += "<td class=\"role\">";
  html_ += words_.role(rung);
  html_ += "</td><td class=\"mark\">";
  if (rung.extrapolated) html_ += kUntestedMark;
  for (std::size_t c = 0; c < columns_.printed.size(); ++c) {
    const LadderColumn& column = columns_.printed[c];
    html_ += column.is_set() ? "</td><td class=\"set\">" : "</td><td>";
    if (column.name == "tool_life_time" && column.value(size, i) > kEndlessLife) {
      html_ += endless_life(handbook_.language);
    } else {
      append_fixed(html_, column.value(size, i), decimals_[c], decimal_mark(handbook_.language));
    }
  }

  html_ += "</td><td class=\"limit\">";
  append_markup(html_, words_.remark(size, i));
  html_ += "</td></tr>\n";
}

}  // namespace cutatlas
