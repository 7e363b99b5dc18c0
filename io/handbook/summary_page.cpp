// The optima on one page: sizes down, materials across.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/handbook/ladder_maker.h"
#include "io/format/numbers.h"
#include "io/handbook/ladder_columns.h"
#include "io/handbook/ladder_words.h"
#include "io/handbook/page.h"

namespace cutatlas {
namespace {

// What an A4 page holds.
constexpr std::size_t kSummaryRows = 48;
constexpr std::size_t kSummaryColumns = 18, kSummaryInchColumns = 12;
constexpr std::size_t kSummaryDepths = 6;

struct SummaryPlan {
  std::vector<std::size_t> materials, diameters,
      depths;                         // Indices; a depth is of all later axes at once.
  std::vector<LadderColumn> columns;  // For each material.
};

// With few materials there is room for whole words, the life and the objective.
bool is_roomy(const SummaryPlan& plan) { return plan.materials.size() <= 3; }

std::size_t points_per_diameter(const Grid& grid) {
  return outer_count(grid) / grid[kMachinability].values.size() / grid[kDiameter].values.size();
}

SummaryPlan plan_summary(const Handbook& handbook) {
  const Grid& grid = handbook.job().grid;
  const std::size_t diameters = grid[kDiameter].values.size();
  SummaryPlan plan;
  plan.depths =
      every_nth(points_per_diameter(grid), std::max(kSummaryDepths, kSummaryRows / diameters));
  plan.diameters = every_nth(diameters, kSummaryRows / plan.depths.size());

  const std::vector<LadderColumn> printed = printed_columns(handbook).printed;
  const auto add = [&](std::string_view name) {
    std::copy_if(printed.begin(), printed.end(), std::back_inserter(plan.columns),
                 [&](const LadderColumn& column) { return column.name == name; });
  };
  add("spindle_speed");
  add("feed");
  std::size_t room = handbook.units == UnitSystem::metric ? kSummaryColumns : kSummaryInchColumns;
  if (names_sizes(handbook.job()) && handbook.units == UnitSystem::metric) room -= 2;
  plan.materials = materials_to_show(handbook.job(), room / plan.columns.size());
  if (is_roomy(plan)) {
    add("tool_life_time");
    add(name_of(handbook.job().objective));
  }
  return plan;
}

std::vector<PageRow> summary_head(const Handbook& handbook, const SummaryPlan& plan) {
  const Job& job = handbook.job();
  const Language language = handbook.language;
  const bool roomy = is_roomy(plan);
  PageRow top;
  PageRow bottom;
  const auto add_label = [&](std::string label, const std::string& unit) {
    top.push_back({std::move(label)});
    bottom.push_back({unit});
  };
  for (const Variable* axis : size_axes(job)) {
    const bool is_brief = !roomy && axis->slot < kFirstDeclared;
    add_label(
        is_brief ? (axis->slot == kDiameter ? "Ø" : "t") : quantity_label(axis->option, language),
        unit_label(handbook.unit(axis->unit).name, language));
    if (axis->slot == kDiameter && names_sizes(job)) add_label(handbook.say(kSizeHeading), "");
  }
  for (const std::size_t index : plan.materials) {
    const double machinability = job.grid[kMachinability].values[index];
    const std::string name(material_name(job, index));
    const std::string brief = name + (name.empty() ? "k = " : "\nk = ") +
                              significant(machinability, 4, decimal_mark(language));
    top.push_back({.text = brief, .span = plan.columns.size()});
    for (const LadderColumn& column : plan.columns) {
      const std::string unit = unit_label(column.unit.name, language);
      bottom.push_back({roomy ? quantity_label(column.name, language) + "\n" + unit : unit});
    }
  }
  return {top, bottom};
}

void add_optimum(const Handbook& handbook, const SummaryPlan& plan, const SizeLadder& size,
                 PageRow& row) {
  const LadderWords words(handbook);
  for (std::size_t i = 0; i < size.rung_count(); ++i) {
    if (!words.is_optimum(size.rung(i))) continue;
    for (const LadderColumn& column : plan.columns) {
      const double value = column.value(size, i);
      const bool is_endless = column.name == "tool_life_time" && value > kEndlessLife;
      row.push_back({.text = is_endless ? endless_life(handbook.language) : "",
                     .number = is_endless ? std::nan("") : value,
                     .decimals = column.is_set() ? column.decimals(value) : decimals_for(value, 3),
                     .untested = size.rung(i).extrapolated,
                     .bold = is_roomy(plan) && column.is_set()});
    }
    return;
  }
  row.push_back({.text = "—", .span = plan.columns.size()});
}

std::vector<PageRow> summary_rows(const Handbook& handbook, const SummaryPlan& plan) {
  const Job& job = handbook.job();
  LadderMaker maker(handbook.model, handbook.unit("mm").size);
  std::vector<PageRow> rows;
  for (const std::size_t diameter : plan.diameters) {
    for (const std::size_t depth : plan.depths) {
      Point point = outer_point(job.grid, diameter * points_per_diameter(job.grid) + depth);
      PageRow& row = rows.emplace_back();
      for (const Variable* axis : size_axes(job)) {
        const double value = shown_value(handbook, *axis, point);
        row.push_back(PageCell::of(value, length_decimals(value)));
        if (axis->slot != kDiameter || !names_sizes(job)) continue;
        row.push_back({size_label(handbook, size_name(job, diameter))});
      }
      PointList points;
      for (const std::size_t material : plan.materials) {
        point[kMachinability] = job.grid[kMachinability].values[material];
        points.push_back(point);
      }
      const Ladders block = maker.make(std::move(points));
      for (const Ladder& ladder : block.ladders) add_optimum(handbook, plan, {block, ladder}, row);
    }
  }
  return rows;
}

std::vector<std::string> summary_notes(const Handbook& handbook, const SummaryPlan& plan,
                                       const std::vector<PageRow>& rows) {
  const auto any_cell = [&](auto test) {
    return std::any_of(rows.begin(), rows.end(), [&](const PageRow& row) {
      return std::any_of(row.begin(), row.end(), test);
    });
  };
  std::vector<std::string> notes;
  if (any_cell([](const PageCell& cell) { return cell.untested; })) {
    notes.push_back(note_on_italics(handbook));
  }
  if (any_cell([](const PageCell& cell) { return cell.span > 1; })) {
    notes.push_back(handbook.say({"A dash: no regime. The full tables say why.",
                                  "Прочерк: режима нет. Причина указана в полных таблицах."}));
  }
  const Grid& grid = handbook.job().grid;
  const std::size_t materials = grid[kMachinability].values.size();
  if (rows.size() * plan.materials.size() < outer_count(grid)) {
    constexpr Phrase kThinned{
        "This page shows {} of {} materials and {} of {} sizes; the full tables have them all.",
        "Здесь показано материалов: {} из {}, размеров: {} из {}; в полных таблицах есть все."};
    notes.push_back(fmt::format(fmt::runtime(kThinned.in(handbook.language)), plan.materials.size(),
                                materials, rows.size(), outer_count(grid) / materials));
  }
  return notes;
}

}  // namespace

Page summary_page(const Handbook& handbook) {
  const SummaryPlan plan = plan_summary(handbook);
  PageTable table{.head = summary_head(handbook, plan), .rows = summary_rows(handbook, plan)};
  table.label_columns = table.head[0].size() - plan.materials.size();
  std::vector<std::string> notes = summary_notes(handbook, plan, table.rows);
  return {.name = "summary",
          .tab = handbook.say({"Summary", "Сводка"}),
          .title = handbook.say({"Summary: ", "Сводная таблица: "}) +
                   objective_words(handbook.job().objective, handbook.language),
          .intro = {handbook.say(
              {"The spindle speed and feed to set, by size and by machinability k.",
               "Частота вращения и подача по размерам и обрабатываемости материала k."})},
          .tables = {std::move(table)},
          .notes = std::move(notes)};
}

}  // namespace cutatlas
