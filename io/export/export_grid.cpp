#include "io/export/export_grid.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "engine/model/outer_grid.h"

namespace cutatlas {
namespace {

// The solver meets a limit only to its tolerance, and a tap has none.
void hold_tap_to_pitch(GridEntry& entry) {
  if (!entry.has_regime() || entry.model->job().tool.kind != "tap") return;
  const double pitch = entry.variable("pitch");
  if (!(std::abs(entry[kFeedIndex] / pitch - 1) < kBindingTolerance)) return;
  entry.values[kFeedIndex] = pitch;
  entry.values[kFeedRateIndex] = pitch * entry[kSpindleSpeedIndex];
}

void step_to_next_cell(GridEntry& entry) {
  for (std::size_t axis = entry.cell.size(); axis-- > 0;) {
    if (++entry.cell[axis] < entry.axes[axis].values.size()) return;
    entry.cell[axis] = 0;
  }
}

}  // namespace

double GridEntry::variable(std::string_view name) const {
  const Variable* found = model == nullptr ? nullptr : model->job().grid.find(name);
  return found != nullptr && point.has(found->slot) ? point[found->slot]
                                                    : std::numeric_limits<double>::quiet_NaN();
}

std::string_view GridEntry::name_on(std::string_view axis) const {
  const auto found = std::ranges::find(axes, axis, &ExportAxis::name);
  return found == axes.end() ? std::string_view() : found->names[cell[found - axes.begin()]];
}

std::string_view GridEntry::material() const {
  return name_on("material").empty() ? name_on("machinability") : name_on("material");
}

ExportGrid::ExportGrid(const FamilyLookup& lookups, Choice choice)
    : lookups_(lookups), choice_(std::move(choice)), typical_(lookups.family().typical()) {
  for (const Category category : kCategories) {
    const CategoryAxis* swept = lookups.family().axis(category);
    if (swept == nullptr && choice_[category].empty()) continue;
    ExportAxis& axis = axes_.emplace_back(ExportAxis{name_of(category)});
    axis.names = choice_[category].empty() ? swept->labels : std::vector{choice_[category]};
    axis.values.resize(axis.names.size());
    std::iota(axis.values.begin(), axis.values.end(), 1.0);
    categories_.push_back(category);
    members_ *= axis.names.size();
  }
  const Grid& grid = job().grid;
  for (const Variable* variable : grid.axes()) {
    const Axis& axis = grid[variable->slot];
    axes_.push_back({variable->name, variable->unit, axis.values, axis.names});
    axes_.back().names.resize(axis.values.size());
  }
  defaults_ = grid.stated_at(outer_point(grid, 0));
  std::erase_if(defaults_, [&](const Variable* stated) { return axis(stated->name) != nullptr; });
}

std::shared_ptr<const Lookup> ExportGrid::member(std::size_t index) const {
  if (choice_ == Choice{}) return lookups_.at(index).lookup;
  Choice labels;
  for (std::size_t i = categories_.size(); i-- > 0; index /= axes_[i].names.size()) {
    labels[categories_[i]] = axes_[i].names[index % axes_[i].names.size()];
  }
  return lookups_.choose(labels).lookup;
}

std::vector<const Model*> ExportGrid::models() const {
  std::vector<const Model*> models;
  for (std::size_t index = 0; index < members_; ++index) {
    if (const auto lookup = member(index)) models.push_back(&lookup->model());
  }
  if (models.empty()) models.push_back(typical_.get());
  return models;
}

const ExportAxis* ExportGrid::axis(std::string_view name) const {
  const auto found = std::ranges::find(axes_, name, &ExportAxis::name);
  return found == axes_.end() ? nullptr : &*found;
}

std::size_t ExportGrid::size() const { return members_ * outer_count(job().grid); }

LookupTally ExportGrid::for_each(const std::function<void(const GridEntry&)>& visit) const {
  LookupTally tally;
  GridEntry entry{axes_, std::vector<std::size_t>(axes_.size())};
  const auto pass_on = [&] {
    tally.add(entry.verdict);
    visit(entry);
    step_to_next_cell(entry);
  };
  for (std::size_t index = 0; index < members_; ++index) {
    const std::shared_ptr<const Lookup> lookup = member(index);
    entry.model = lookup ? &lookup->model() : nullptr;
    if (!lookup) {
      entry.verdict = {.status = Status::no_data};
      entry.passes.clear();
      for (std::size_t left = outer_count(job().grid); left > 0; --left) pass_on();
      continue;
    }
    if (outer_shape(lookup->job().grid) != outer_shape(job().grid)) {
      throw InputError(fmt::format("'{}' changes the grid, so it cannot be chosen for an export",
                                   in_words(choice_)),
                       "name it in the job's [grid]");
    }
    lookup->for_each_run([&](std::size_t first, const LookupRows& rows) {
      for (std::size_t row = 0; row < rows.size(); ++row) {
        entry.point = outer_point(lookup->job().grid, first + row);
        if (!defaults_.empty()) entry.point = entry.model->complete(entry.point);
        entry.verdict = rows.verdict(row);
        entry.values.assign(rows.values(row).begin(), rows.values(row).end());
        entry.passes.assign(rows.passes(row).begin(), rows.passes(row).end());
        hold_tap_to_pitch(entry);
        pass_on();
      }
    });
  }
  return tally;
}

}  // namespace cutatlas
