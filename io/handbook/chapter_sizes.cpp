// The sizes of a chapter, and the columns that name them.
#include <algorithm>
#include <array>

#include "engine/formula/scalar_evaluator.h"
#include "engine/handbook/dial.h"
#include "io/format/numbers.h"
#include "io/handbook/chapter.h"
#include "io/handbook/ladder_columns.h"
#include "io/handbook/ladder_words.h"
#include "io/units/threads.h"

namespace cutatlas {
namespace {

std::optional<Thread> thread_at(const Model& model, const Point& point) {
  const Variable* pitch = held_feed(model.job());
  return pitch != nullptr ? thread_of(point[kDiameter], point[pitch->slot]) : std::nullopt;
}

PageCell size_cell(double shown) { return PageCell::of(shown, length_decimals(shown)); }

class SizeColumns {
 public:
  SizeColumns(const Handbook& handbook, const std::vector<Point>& points, Chapter& chapter)
      : handbook_(handbook), points_(points), chapter_(chapter) {}

  template <typename MakeCell>
  void add(std::string heading, std::string_view unit, const MakeCell& cell) {
    SizeColumn column{std::move(heading),
                      unit_label(handbook_.unit(unit).name, handbook_.language)};
    for (const Point& point : points_) column.cells.push_back(cell(point));
    chapter_.columns.push_back(std::move(column));
  }

  // A variable that is the same everywhere is said once, above the table.
  void add_variable(const Variable& variable) {
    const std::string label = quantity_label(variable.option, handbook_.language);
    const auto shown = [&](const Point& point) { return shown_value(handbook_, variable, point); };
    const double first = shown(points_.front());
    if (variable.slot == kDiameter ||
        std::any_of(points_.begin(), points_.end(),
                    [&](const Point& point) { return shown(point) != first; })) {
      add(variable.slot == kDiameter ? "Ø" : label, variable.unit,
          [&](const Point& point) { return size_cell(shown(point)); });
      return;
    }
    const std::string unit = unit_label(handbook_.unit(variable.unit).name, handbook_.language);
    chapter_.shared_sizes += label + " " + significant(first, 4, decimal_mark(handbook_.language)) +
                             (unit.empty() ? "" : " " + unit) + ". ";
  }

  void add_size_names() {
    const Job& job = handbook_.job();
    const std::vector<double>& diameters = job.grid[kDiameter].values;
    add(handbook_.say(kSizeHeading), "", [&](const Point& point) {
      const auto at = std::lower_bound(diameters.begin(), diameters.end(), point[kDiameter]);
      return PageCell{size_label(handbook_, size_name(job, at - diameters.begin()))};
    });
  }

  void add_threads() {
    add(handbook_.say({"Thread", "Резьба"}), "",
        [&](const Point& point) { return PageCell{thread_at(handbook_.model, point)->name}; });
    add(handbook_.say({"Tap drill", "Сверло"}), "mm", [&](const Point& point) {
      const DrillSize drill = thread_at(handbook_.model, point)->tap_drill;
      const double shown = shown_length(handbook_, drill.diameter);
      if (drill.name.empty() || drill.name.ends_with("tap")) return size_cell(shown);
      return PageCell{drill.name + " (" + significant(shown, 3, decimal_mark(handbook_.language)) +
                      ")"};
    });
  }

  // The hole that must be there first.
  void add_response(const char* name, Phrase heading) {
    const Quantity* quantity = handbook_.model.find_quantity(name);
    if (quantity == nullptr || handbook_.model.graph().on_decisions(quantity->node)) return;
    ScalarEvaluator evaluator(handbook_.model.graph(), std::array{quantity->node});
    add(handbook_.say(heading), quantity->unit, [&](const Point& point) {
      evaluator.set_point(point);
      return PageCell::of(handbook_.unit(quantity->unit).shown(evaluator[0]),
                          handbook_.units == UnitSystem::metric ? 2 : 3);
    });
  }

 private:
  const Handbook& handbook_;
  const std::vector<Point>& points_;
  Chapter& chapter_;
};

}  // namespace

void name_sizes(const Handbook& handbook, Chapter& chapter) {
  const Model& model = handbook.model;
  const Grid& grid = handbook.job().grid;
  std::vector<Point> points(outer_count(grid) / grid[kMachinability].values.size());
  bool all_threads = true;
  for (std::size_t size = 0; size < points.size(); ++size) {
    points[size] = model.complete(outer_point(grid, size));
    chapter.diameters.push_back(points[size][kDiameter]);
    all_threads = all_threads && thread_at(model, points[size]).has_value();
  }
  SizeColumns columns(handbook, points, chapter);
  if (all_threads) columns.add_threads();
  for (const Variable* variable : grid.stated_at(outer_point(grid, 0))) {
    const bool is_in_name = variable->slot == kDiameter || variable == held_feed(handbook.job());
    if (variable->slot == kMachinability || (all_threads && is_in_name)) continue;
    columns.add_variable(*variable);
    if (variable->slot == kDiameter && names_sizes(handbook.job())) columns.add_size_names();
  }
  if (!all_threads) columns.add_response("tap_drill", {"Tap drill", "Сверло"});
  columns.add_response("hole_before", {"Drilled to", "После сверла"});
}

}  // namespace cutatlas
