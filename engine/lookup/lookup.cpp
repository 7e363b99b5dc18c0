#include "engine/lookup/lookup.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/model/outer_grid.h"
#include "engine/model/regime_evaluator.h"

namespace cutatlas {
namespace {

// Forgives the last bits of a conversion from inches, and nothing that could move a limit.
constexpr double kSameValue = 1e-13;

double column_value(std::span<const double> column, std::size_t row) {
  return column.empty() ? 0 : column[column.size() == 1 ? 0 : row];
}

// Extends the row-major `index` by one axis; false if the value is not on it.
bool descend(const Axis& axis, double value, std::size_t& index) {
  const std::vector<double>& values = axis.values;
  if (values.empty()) return true;
  if (std::isnan(value)) return false;  // Before any comparison, which a host may trap.
  const auto found = std::lower_bound(values.begin(), values.end(), value * (1 - kSameValue));
  if (found == values.end() || *found > value * (1 + kSameValue)) return false;
  index = index * values.size() + (found - values.begin());
  return true;
}

bool reaches(const Axis& axis, double value) {
  return axis.values.empty() || (value >= axis.values.front() * (1 - kSameValue) &&
                                 value <= axis.values.back() * (1 + kSameValue));
}

}  // namespace

struct Lookup::Worker {
  Solver solver;
  RegimeEvaluator evaluator;
  PointList points;               // Those that must be solved,
  std::vector<std::size_t> rows;  // and the rows that wait for them.
  Optima optima;

  void solve_into(LookupRows& answers) {
    const Points view = points.view();
    optima = solver.solve(view);  // A copy, since `explain` uses the solver again.
    const Outcomes& outcomes = evaluator.evaluate(view, optima.spindle_speed, optima.feed);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      LookupVerdict verdict{optima.status[i], outcomes.extrapolated[i] != 0, optima.binding[i]};
      if (verdict.status == LookupStatus::infeasible) {
        verdict.conflict = solver.explain(view.at(i)).conflict;
      }
      answers.set(rows[i], verdict, outcomes.values, i);
    }
    for (auto* column : {&points.machinability, &points.diameter, &points.depth}) column->clear();
    rows.clear();
  }
};

Lookup::Lookup(std::shared_ptr<const Model> model, ReadStoredRows stored)
    : model_(std::move(model)), solver_(*model_) {
  if (stored) stored_.emplace(outer_count(job().grid), std::move(stored));
}

Lookup::~Lookup() = default;

StoredRow Lookup::find_stored(double machinability, double diameter, double depth) const {
  const Grid& grid = job().grid;
  std::size_t index = 0;
  const bool found = stored_ && descend(grid.machinability, machinability, index) &&
                     descend(grid.diameter, diameter, index) && descend(grid.depth, depth, index);
  return found ? stored_->at(index) : StoredRow{};
}

Lookup::Miss Lookup::miss(double machinability, double diameter, double depth) const {
  const Grid& grid = job().grid;
  for (const Miss& one : {Miss{&grid.diameter, "diameter", diameter},
                          Miss{&grid.machinability, "machinability", machinability},
                          Miss{&grid.depth, "depth", depth}}) {
    if (!reaches(*one.axis, one.value)) return one;
  }
  return {};
}

std::unique_ptr<Lookup::Worker> Lookup::take_worker() const {
  const std::scoped_lock lock(idle_lock_);
  if (idle_.empty()) return std::make_unique<Worker>(Worker{solver_, RegimeEvaluator(*model_)});
  std::unique_ptr<Worker> worker = std::move(idle_.back());
  idle_.pop_back();
  return worker;
}

void Lookup::find(const Points& points, LookupRows& rows) const {
  rows.reset(points.count, *model_);
  const bool turning = job().operation == Operation::turning;
  std::unique_ptr<Worker> worker;
  for (std::size_t row = 0; row < points.count; ++row) {
    const double machinability = column_value(points.machinability, row);
    const double diameter = column_value(points.diameter, row);
    const double depth = turning ? column_value(points.depth, row) : 0;
    if (std::isnan(machinability) || std::isnan(diameter) || std::isnan(depth)) continue;
    if (miss(machinability, diameter, depth).axis != nullptr) {
      rows.set(row, LookupStatus::out_of_range);
    } else if (const StoredRow stored = find_stored(machinability, diameter, depth); stored.rows) {
      rows.set(row, *stored.rows, stored.index);
    } else {
      if (!worker) worker = take_worker();
      worker->points.push_back({machinability, diameter, depth});
      worker->rows.push_back(row);
    }
  }
  if (!worker) return;
  worker->solve_into(rows);
  const std::scoped_lock lock(idle_lock_);
  idle_.push_back(std::move(worker));
}

void Lookup::for_each_run(const std::function<void(std::size_t, const LookupRows&)>& visit) const {
  constexpr std::size_t kRun = 4 * StoredPages::kPagePoints;
  constexpr std::size_t kPart = BatchEvaluator::kLanes;
  const std::size_t total = outer_count(job().grid);
  for (std::size_t first = 0; first < total; first += kRun) {
    const std::size_t count = std::min(kRun, total - first);
    if (stored_) {
      visit(first, stored_->read(first, count, *model_));
      continue;
    }
    std::vector<LookupRows> parts((count + kPart - 1) / kPart);
    tbb::parallel_for(std::size_t{0}, parts.size(), [&](std::size_t part) {
      const std::size_t length = std::min(kPart, count - part * kPart);
      find(outer_points(job().grid, first + part * kPart, length).view(), parts[part]);
    });
    for (std::size_t part = 0; part < parts.size(); ++part)
      visit(first + part * kPart, parts[part]);
  }
}

}  // namespace cutatlas
