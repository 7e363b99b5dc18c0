// One page for the wall: sizes down, materials across.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>

#include "io/format/numbers.h"
#include "io/handbook/chapter.h"
#include "io/handbook/ladder_columns.h"
#include "io/handbook/ladder_words.h"

namespace cutatlas {
namespace {

// What A4 holds on its side, and upright.
constexpr std::size_t kChartRows = 40, kChartMaterials = 12;
constexpr std::size_t kUprightRows = 58, kUprightMaterials = 6;

// The first size of each diameter. Where there is no room for all, round ones have the first claim.
std::vector<std::size_t> chart_diameters(const Handbook& handbook, const Chapter& chapter,
                                         std::size_t each, std::size_t room) {
  const double unit = handbook.units == UnitSystem::metric ? 1 : 25.4 / 16;
  std::vector<std::size_t> from;
  for (std::size_t size = 0; size < chapter.diameters.size(); size += each) from.push_back(size);
  const auto keep = [&](auto is_round) {
    std::vector<std::size_t> round;
    std::copy_if(from.begin(), from.end(), std::back_inserter(round),
                 [&](std::size_t size) { return is_round(chapter.diameters[size] / unit); });
    if (from.size() > room && round.size() > room / 2) from = round;
  };
  keep([](double units) { return std::abs(std::remainder(units, 1)) < 1e-9; });
  keep([](double units) {
    constexpr std::array kPreferred{1,  2,  3,  4,  5,  6,  8,  10, 12,
                                    14, 16, 20, 25, 32, 40, 50, 63, 80};
    return std::count(kPreferred.begin(), kPreferred.end(), std::lround(units)) > 0 &&
           std::abs(std::remainder(units, 1)) < 1e-9;
  });
  std::vector<std::size_t> chosen = every_nth(from.size(), room);
  for (std::size_t& index : chosen) index = from[index];
  return chosen;
}

std::vector<std::size_t> chart_sizes(const Handbook& handbook, const Chapter& chapter,
                                     std::size_t room) {
  const std::size_t diameters = handbook.job().grid[kDiameter].values.size();
  const std::size_t each = chapter.diameters.size() / diameters;
  const std::vector<std::size_t> within =
      every_nth(each, std::min(room, std::max<std::size_t>(3, room / diameters)));
  std::vector<std::size_t> sizes;
  for (const std::size_t first : chart_diameters(handbook, chapter, each, room / within.size())) {
    for (const std::size_t offset : within) sizes.push_back(first + offset);
  }
  return sizes;
}

struct ChartPlan {
  std::vector<const BookSection*> sections;
  std::vector<std::size_t> tools, sizes;  // Indices.
  std::size_t all_sections = 0;

  [[nodiscard]] bool is_upright() const { return sections.size() <= kUprightMaterials; }
};

ChartPlan plan_chart(const Handbook& handbook, const Chapter& chapter, const std::string& machine) {
  std::vector<const BookSection*> all;
  for (const BookSection& section : chapter.sections) {
    if (section.machine == machine && section.has_data()) all.push_back(&section);
  }
  ChartPlan plan{.all_sections = all.size()};
  for (const std::size_t i : every_nth(all.size(), kChartMaterials))
    plan.sections.push_back(all[i]);
  for (std::size_t tool = 0; tool < chapter.sections.front().tools.size(); ++tool) {
    const auto serves = [&](const BookSection* one) { return one->tools[tool].model != nullptr; };
    if (std::any_of(plan.sections.begin(), plan.sections.end(), serves)) plan.tools.push_back(tool);
  }
  plan.sizes =
      chart_sizes(handbook, chapter,
                  std::max<std::size_t>(
                      1, (plan.is_upright() ? kUprightRows : kChartRows) / plan.tools.size()));
  return plan;
}

// On a lathe the feed is set for a revolution.
bool dials_feed_rate(const Job& job) {
  return job.tool.kind != "turning" && job.tool.kind != "boring" && job.tool.kind != "parting" &&
         job.machine.feed.steps.empty();
}

void add_chart_cells(const Handbook& handbook, const BookSection& section, std::size_t tool,
                     std::size_t size, PageRow& row) {
  const BookTool& own = section.tools[tool];
  if (!own.model || own.entries[size].cuts.empty()) {
    row.push_back({.text = "—", .span = 2});
    return;
  }
  const DialledCut& cut = own.entries[size].cuts.front();
  for (PageCell cell :
       {speed_cell(cut), dials_feed_rate(handbook.job()) ? feed_rate_cell(handbook, cut)
                                                         : PageCell::exact(cut.feed)}) {
    cell.bold = section.best_tool(size) == &own;
    cell.untested = cut.extrapolated || cut.short_life;
    row.push_back(std::move(cell));
  }
}

PageTable chart_table(const Handbook& handbook, const Chapter& chapter, const ChartPlan& plan) {
  const Language language = handbook.language;
  const bool names_tools = plan.tools.size() > 1;
  std::vector<const SizeColumn*> columns;
  for (const SizeColumn& column : chapter.columns) {
    const auto is_filled = [&](std::size_t size) {
      return !column.cells[size].text.empty() || !std::isnan(column.cells[size].number);
    };
    if (std::any_of(plan.sizes.begin(), plan.sizes.end(), is_filled)) columns.push_back(&column);
  }
  PageTable table{.head = {{}, {}}, .label_columns = columns.size() + (names_tools ? 1 : 0)};
  for (const SizeColumn* column : columns) {
    table.head[0].push_back({column->heading});
    table.head[1].push_back({column->unit});
  }
  if (names_tools) {
    table.head[0].push_back({quantity_label("tool", language)});
    table.head[1].emplace_back();
  }
  for (const BookSection* section : plan.sections) {
    table.head[0].push_back({.text = section->material, .span = 2});
    for (const char* unit : {"rev/min", dials_feed_rate(handbook.job()) ? "mm/min" : "mm/rev"}) {
      table.head[1].push_back({unit_label(handbook.unit(unit).name, language)});
    }
  }
  for (const std::size_t size : plan.sizes) {
    for (const std::size_t tool : plan.tools) {
      PageRow& row = table.rows.emplace_back();
      for (const SizeColumn* column : columns) {
        row.push_back(tool == plan.tools.front() ? column->cells[size] : PageCell{});
      }
      if (names_tools)
        row.push_back({tool_label(plan.sections.front()->tools[tool].name, language)});
      for (const BookSection* section : plan.sections)
        add_chart_cells(handbook, *section, tool, size, row);
    }
  }
  table.band = plan.tools.size();
  return table;
}

}  // namespace

Page wall_chart(const Book& book, const Chapter& chapter, const std::string& machine) {
  const Handbook handbook = book.of(*chapter.typical);
  const ChartPlan plan = plan_chart(handbook, chapter, machine);
  const std::string& first_tool = plan.sections.front()->tools[plan.tools.front()].name;
  const std::string number = plan.sections.front()->number;
  Page page{.name = "chart-" + number,
            .tab = chapter.number + book.say({" Chart ", " Сводка "}) + machine,
            .title = chapter.title + (machine.empty() ? "" : ": " + machine) +
                     (plan.tools.size() > 1 || first_tool.empty()
                          ? ""
                          : ", " + tool_label(first_tool, book.language)),
            .tables = {chart_table(handbook, chapter, plan)},
            .style = "chart",
            .landscape = !plan.is_upright()};
  std::string note = chapter.shared_sizes;
  if (plan.tools.size() > 1) {
    note += book.say({"Bold: the tool of ", "Жирный шрифт: инструмент, дающий "}) +
            objective_words(handbook.job().objective, book.language) + ". ";
  }
  for (const std::string& mark : notes_on_marks(handbook, page.tables.front().rows))
    note += mark + " ";
  if (plan.sizes.size() < chapter.diameters.size() || plan.sections.size() < plan.all_sections) {
    note += fmt::format(
        fmt::runtime(book.say({"Shown: {} of {} materials and {} of {} sizes. ",
                               "Показано материалов: {} из {}, размеров: {} из {}. "})),
        plan.sections.size(), plan.all_sections, plan.sizes.size(), chapter.diameters.size());
  }
  if (chapter.counts.unproved > 0) note += book.say(kUnprovedWords) + " ";
  Evidence weakest = Evidence::measured;
  for (const BookSection* section : plan.sections) {
    for (const BookTool& tool : section->tools)
      weakest = std::min(weakest, tool.evidence.value_or(weakest));
  }
  page.notes = {note + evidence_words(weakest, book.language)};
  return page;
}

}  // namespace cutatlas
