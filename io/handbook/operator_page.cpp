// One material on one machine: for each size and tool, what to dial and what comes of it.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "io/format/numbers.h"
#include "io/handbook/chapter.h"
#include "io/handbook/ladder_columns.h"
#include "io/handbook/ladder_words.h"

namespace cutatlas {
namespace {

PageCell result_cell(double value) { return PageCell::of(value, decimals_for(value, 3)); }

// Whole parts, and none of the digits that a law cannot know.
PageCell parts_cell(const DialledCut& cut) {
  if (cut.endless_life) return {"∞"};
  if (cut.parts < 10) return PageCell::of(std::floor(cut.parts * 10) / 10, 1);
  const double step = std::pow(10.0, std::floor(std::log10(cut.parts)) - 1);
  return PageCell::of(std::floor(cut.parts / step) * step, 0);
}

class OperatorTable {
 public:
  OperatorTable(const Book& book, const Chapter& chapter, const BookSection& section)
      : handbook_(book.of(*chapter.typical)), chapter_(chapter), section_(section) {
    for (const BookTool& tool : section.tools) {
      if (!tool.model) continue;
      tools_.push_back(&tool);
      for (const BookEntry& entry : tool.entries) {
        for (const DialledCut& cut : entry.cuts) has_pecks_ = has_pecks_ || cut.pecks > 1;
      }
    }
  }

  // Tools stand side by side. Plans differ in their passes, so there each tool has a table.
  std::vector<PageTable> tables() {
    if (!chapter_.has_plans) return {side_by_side()};
    std::vector<PageTable> all;
    all.reserve(tools_.size());
    for (const BookTool* tool : tools_) all.push_back(plans(*tool));
    return all;
  }

  [[nodiscard]] const std::set<std::string>& reasons() const { return reasons_; }

 private:
  [[nodiscard]] PageCell head(Phrase words, std::string_view unit = "") const {
    const std::string shown = unit_label(handbook_.unit(unit).name, handbook_.language);
    const std::string label = handbook_.say(words);
    return {label + (label.empty() || shown.empty() ? "" : "\n") + shown};
  }

  [[nodiscard]] PageRow figure_heads() const {
    const std::string& kind = handbook_.job().tool.kind;
    const bool makes_holes = kind == "drill" || kind == "reamer" || kind == "tap";
    PageRow heads{head({}, "rev/min"), head({}, "mm/min"), head({}, "mm/rev")};
    if (has_pecks_) heads.push_back(head({"pecks", "заходы"}));
    if (!chapter_.has_plans) {
      heads.push_back(head(makes_holes ? Phrase{"holes\nan edge", "отв. до\nзаточки"}
                                       : Phrase{"parts\nan edge", "дет. на\nкромку"}));
    }
    heads.push_back(head({"time\ns", "время\nс"}));
    heads.push_back(head({"cost", "затраты"}, handbook_.job().economics.currency));
    return heads;
  }

  [[nodiscard]] PageTable start() const {
    PageTable table{.head = {{}, {}}, .label_columns = chapter_.columns.size()};
    for (const SizeColumn& column : chapter_.columns) {
      table.head[0].push_back({column.heading});
      table.head[1].push_back({column.unit});
    }
    return table;
  }

  void add_group(PageTable& table, const std::string& name, const PageRow& heads) const {
    table.head[0].push_back({.text = name, .span = heads.size()});
    table.head[1].insert(table.head[1].end(), heads.begin(), heads.end());
  }

  [[nodiscard]] PageRow size_row(std::size_t size) const {
    PageRow row;
    for (const SizeColumn& column : chapter_.columns) row.push_back(column.cells[size]);
    return row;
  }

  void add_figures(const DialledCut& cut, bool is_best, PageRow& row) const {
    const int least = handbook_.units == UnitSystem::metric ? 2 : 4;
    PageRow cells{speed_cell(cut), feed_rate_cell(handbook_, cut),
                  PageCell::of(cut.feed, std::max(least, exact_decimals(cut.feed, 7)))};
    for (PageCell& cell : cells) cell.bold = is_best;
    if (has_pecks_) cells.push_back(PageCell::of(cut.pecks, 0));
    if (!chapter_.has_plans) cells.push_back(parts_cell(cut));
    cells.insert(cells.end(),
                 {PageCell::of(cut.seconds, cut.seconds < 100 ? 1 : 0), result_cell(cut.cost)});
    for (PageCell& cell : cells) cell.untested = cut.extrapolated || cut.short_life;
    row.insert(row.end(), cells.begin(), cells.end());
  }

  void add_dash(const BookEntry& entry, std::size_t span, PageRow& row) {
    row.push_back({.text = "—", .span = span});
    reasons_.insert(entry.why_none);
  }

  PageTable side_by_side() {
    PageTable table = start();
    const PageRow heads = figure_heads();
    for (const BookTool* tool : tools_)
      add_group(table, tool_label(tool->name, handbook_.language), heads);
    if (tools_.size() > 1) {
      const bool by_cost = handbook_.job().objective == Objective::cost;
      add_group(table,
                handbook_.say(by_cost ? Phrase{"Cheapest", "Выгоднее"} : Phrase{"Best", "Лучше"}),
                {{}});
    }
    for (std::size_t size = 0; size < chapter_.diameters.size(); ++size) {
      PageRow& row = table.rows.emplace_back(size_row(size));
      const BookTool* best = section_.best_tool(size);
      for (const BookTool* tool : tools_) {
        const BookEntry& entry = tool->entries[size];
        if (entry.cuts.empty()) add_dash(entry, heads.size(), row);
        for (const DialledCut& cut : entry.cuts)
          add_figures(cut, tool == best || tools_.size() == 1, row);
      }
      if (tools_.size() > 1)
        row.push_back({best ? tool_label(best->name, handbook_.language) : "—"});
    }
    return table;
  }

  PageTable plans(const BookTool& tool) {
    PageTable table = start();
    const PageRow heads = figure_heads();
    add_group(table, handbook_.say({"Pass", "Проход"}),
              {{}, head({"from Ø", "с Ø"}, "mm"), head({"depth", "глубина"}, "mm")});
    add_group(table, tool_label(tool.name, handbook_.language), heads);
    add_group(table, handbook_.say({"All passes", "Всего"}), {heads.end() - 2, heads.end()});
    for (std::size_t size = 0; size < chapter_.diameters.size(); ++size) {
      const BookEntry& entry = tool.entries[size];
      if (entry.cuts.empty())
        add_dash(entry, heads.size() + 5, table.rows.emplace_back(size_row(size)));
      double seconds = 0, cost = 0;
      for (const DialledCut& cut : entry.cuts) {
        PageRow& row = table.rows.emplace_back(
            &cut == entry.cuts.data() ? size_row(size) : PageRow(table.label_columns));
        row.push_back({handbook_.say(cut.pass.kind == "finish" ? Phrase{"finish", "чистовой"}
                                                               : Phrase{"rough", "черновой"})});
        for (const double length : {cut.pass.diameter, cut.pass.depth}) {
          const double shown = round_significant(shown_length(handbook_, length), 9);
          row.push_back(PageCell::of(shown, length_decimals(shown)));
        }
        add_figures(cut, true, row);
        seconds += cut.seconds;
        cost += cut.cost;
        const bool is_last = &cut == &entry.cuts.back();
        row.push_back(is_last ? PageCell::of(seconds, seconds < 100 ? 1 : 0) : PageCell{});
        row.push_back(is_last ? result_cell(cost) : PageCell{});
      }
    }
    return table;
  }

  Handbook handbook_;
  const Chapter& chapter_;
  const BookSection& section_;
  std::vector<const BookTool*> tools_;  // Those that have data.
  bool has_pecks_ = false;
  std::set<std::string> reasons_;  // For the dashes.
};

std::string about_section(const Book& book, const Chapter& chapter, const BookSection& section) {
  const Combination& material = section.combination;
  std::string text;
  if (material.material_group > 0) text = fmt::format("VDI {}: ", material.material_group);
  if (!material.material_name.empty()) text += material.material_name;
  if (material.hardness > 0) text += fmt::format(", {:.0f} HB", material.hardness);
  if (!text.empty()) text += ". ";
  if (!section.machine.empty())
    text += book.say({"Machine: ", "Станок: "}) + section.machine + ". ";
  return text + chapter.shared_sizes;
}

}  // namespace

Page operator_page(const Book& book, const Chapter& chapter, const BookSection& section) {
  constexpr std::size_t kPortraitColumns = 18;
  OperatorTable table(book, chapter, section);
  Page page{.name = "section-" + section.number,
            .tab = section.number + " " + section.material,
            .title = fmt::format("{} {}: {}", section.number, chapter.title, section.material),
            .intro = {about_section(book, chapter, section)},
            .tables = table.tables(),
            .style = chapter.has_plans ? "operator plans" : "operator"};
  std::vector<PageRow> rows;
  for (const PageTable& one : page.tables)
    rows.insert(rows.end(), one.rows.begin(), one.rows.end());
  page.landscape = page.tables.front().head.back().size() > kPortraitColumns;
  page.notes = notes_on_marks(book.of(*chapter.typical), rows);
  for (const std::string& reason : table.reasons()) page.notes.push_back("— " + reason);
  for (const BookTool& tool : section.tools) {
    if (tool.model) continue;
    page.notes.push_back(tool_label(tool.name, book.language) +
                         book.say({": no data: ", ": нет данных: "}) + tool.no_data + ".");
  }
  if (!section.combination.condition.empty()) page.notes.push_back(section.combination.condition);
  for (std::string& note : own_sources(book, chapter, section))
    page.notes.push_back(std::move(note));
  return page;
}

}  // namespace cutatlas
