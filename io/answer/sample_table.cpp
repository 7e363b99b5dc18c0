#include "io/answer/sample_table.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/atlas/atlas_plan.h"
#include "engine/base/words.h"
#include "engine/optimum/round_regime.h"
#include "io/atlas/optimum_statuses.h"
#include "io/atlas/stored_passes.h"
#include "io/format/counts.h"
#include "io/format/numbers.h"
#include "io/format/plain_text.h"

namespace cutatlas {
namespace {

using Row = std::vector<std::string>;

std::size_t nearest_index(const std::vector<double>& values, double wanted) {
  return std::min_element(values.begin(), values.end(),
                          [&](double a, double b) {
                            return std::abs(std::log(a / wanted)) < std::abs(std::log(b / wanted));
                          }) -
         values.begin();
}

// Evenly spaced in ratio, as sizes are. One index alone is the middle.
std::vector<std::size_t> spread_indices(const std::vector<double>& values, std::size_t count) {
  std::vector<std::size_t> indices;
  count = std::min(count, values.size());
  for (std::size_t i = 0; i < count; ++i) {
    const double share = count == 1 ? 0.5 : static_cast<double>(i) / (count - 1);
    const double wanted = values.front() * std::pow(values.back() / values.front(), share);
    indices.push_back(count == values.size() ? i
                      : values.front() > 0   ? nearest_index(values, wanted)
                                             : static_cast<std::size_t>(
                                                 share * static_cast<double>(values.size() - 1)));
  }
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
  return indices;
}

// Figures to the right, and the last column, which is words, to the left.
std::string align_rows(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], letter_count(row[i]));
    }
  }
  std::string text;
  for (const Row& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      text.append(2 + (i + 1 < row.size() ? widths[i] - letter_count(row[i]) : 0), ' ') += row[i];
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

std::string last_quantity(const Model& model) {
  if (sweeps_stock(model) && model.job().objective == Objective::part_time) return "cost";
  return model.job().objective == Objective::tool_life ? "cutting_speed" : model.objective().name;
}

std::vector<Row> heading_rows(const Model& model) {
  std::vector<std::string> quantities{"spindle_speed", "feed", "tool_life", last_quantity(model)};
  std::vector<Row> rows(2);
  for (const Variable* axis : model.job().grid.axes()) {
    rows[0].push_back(axis->name);
    rows[1].push_back(axis->unit == "1" ? "" : axis->unit);
  }
  if (sweeps_stock(model)) {
    rows[0].insert(rows[0].end(), {"passes", "depths"});
    rows[1].insert(rows[1].end(), {"", "mm"});
    quantities = {"part_time", last_quantity(model)};
  }
  for (const std::string& name : quantities) {
    std::string heading = name;
    std::replace(heading.begin(), heading.end(), '_', ' ');
    rows[0].push_back(heading);
    rows[1].push_back(model.quantity(name).unit);
  }
  rows[0].emplace_back("binding limits");
  rows[1].emplace_back();
  return rows;
}

Row sample_row(const AtlasReader& atlas, const Model& model, const std::vector<std::size_t>& cell) {
  constexpr int kDigits = 4;
  const Hyperslab slab{cell, std::vector<std::size_t>(cell.size(), 1)};
  const auto flags = [&](const char* name) { return atlas.read_flags(name, slab).front(); };
  const auto stored = [&](const std::string& name) {
    return atlas.read("optimum_" + name, slab).front();
  };
  Row row;
  Point point;
  const Grid& grid = model.job().grid;
  const std::vector<const Variable*> axes = grid.axes();
  for (std::size_t i = 0; i < cell.size(); ++i) {
    const Axis& axis = grid[axes[i]->slot];
    point[axes[i]->slot] = axis.values[cell[i]];
    const std::string value = significant(axis.values[cell[i]], 5);
    const std::string name = axis.names.empty() ? "" : axis.names[cell[i]];
    row.push_back(name.empty() ? value : fmt::format("({}) {}", name, value));
  }
  const LimitMask binding = flags("optimum_binding");
  const Status status = shop_status(model, read_optimum_statuses(atlas, slab).front(), binding);
  if (status != Status::optimal) {
    row.insert(row.end(), {"-", "-", "-", "-",
                           status == Status::no_life_limit ? "(needs a life limit)"
                                                           : fmt::format("({})", name_of(status))});
    return row;
  }
  if (sweeps_stock(model)) {
    const std::vector<Pass> plan = read_stored_passes(atlas, model, slab).front();
    std::vector<std::string> depths;
    depths.reserve(plan.size());
    for (const Pass& pass : plan) depths.push_back(significant(pass.depth, kDigits));
    if (depths.size() > 5) depths = {depths[0], depths[1], "...", depths.back()};
    row.insert(row.end(), {std::to_string(plan.size()), join(depths, " "),
                           significant(stored("part_time"), kDigits),
                           significant(stored(last_quantity(model)), kDigits)});
  } else {
    const auto [regime, digits] =
        round_to_feasible(model, point, {stored("spindle_speed"), stored("feed")}, kDigits);
    row.insert(row.end(),
               {significant(regime.spindle_speed, digits), significant(regime.feed, digits),
                life_in_words(stored("tool_life"), stored("tool_life_time"), kDigits),
                significant(stored(last_quantity(model)), kDigits)});
  }
  row.push_back((binding == 0 ? "none" : join(model.limit_names(binding), ", ")) +
                (flags("optimum_extrapolated") != 0 ? " *" : ""));
  return row;
}

}  // namespace

std::vector<std::vector<std::size_t>> sample_cells(const Grid& grid) {
  constexpr std::size_t kRows = 8;
  const std::vector<double>& materials = grid[kMachinability].values;
  std::vector<std::size_t> ks{nearest_index(materials, 1)};
  if (materials.size() > 1) {
    const std::size_t half = nearest_index(materials, materials[ks[0]] / 2);
    ks.push_back(half != ks[0] ? half : (half == 0 ? materials.size() - 1 : half - 1));
  }
  const std::vector<const Variable*> axes = grid.axes();
  const bool has_third = axes.size() > 2 && grid[axes[2]->slot].values.size() > 1;
  std::vector<std::vector<std::size_t>> cells;
  cells.reserve(ks.size());
  for (const std::size_t k : ks) cells.push_back({k});
  for (std::size_t axis = 1; axis < axes.size(); ++axis) {
    const std::size_t count = axis == 1 && has_third ? 2 : kRows / cells.size();
    std::vector<std::vector<std::size_t>> longer;
    for (const std::vector<std::size_t>& cell : cells) {
      for (const std::size_t index : spread_indices(grid[axes[axis]->slot].values, count)) {
        longer.emplace_back(cell).push_back(index);
      }
    }
    cells = std::move(longer);
  }
  return cells;
}

std::string sample_table(const AtlasReader& atlas, const Model& model) {
  std::vector<Row> rows = heading_rows(model);
  for (const std::vector<std::size_t>& cell : sample_cells(model.job().grid)) {
    rows.push_back(sample_row(atlas, model, cell));
  }
  return align_rows(rows);
}

std::string sample_table(const AtlasReader& atlas, const Family& family) {
  constexpr std::size_t kRows = 12;
  const Grid& grid = family.typical()->job().grid;
  std::vector<std::size_t> cell{nearest_index(grid[kMachinability].values, 1)};
  for (const Variable* axis : grid.axes()) {
    if (axis->slot != kMachinability) cell.push_back(spread_indices(grid[axis->slot].values, 1)[0]);
  }
  std::vector<Row> rows = heading_rows(*family.typical());
  std::vector<std::size_t> members = spread_sample(family.size(), kRows);
  std::sort(members.begin(), members.end());
  std::vector<Choice> labels{{"machine", "tool", "material"}, {}};
  for (const std::size_t index : members) {
    const std::shared_ptr<const Model> model = family.member(index).model;
    if (!model) continue;
    rows.push_back(sample_row(atlas.member(family, index), *model, cell));
    labels.push_back(family.labels(index));
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (grid[kMachinability].values == std::vector{1.0}) rows[i].erase(rows[i].begin());
    for (const CategoryAxis& axis : family.axes()) {
      rows[i].insert(rows[i].begin(), labels[i][axis.category]);
    }
  }
  return align_rows(rows);
}

}  // namespace cutatlas
