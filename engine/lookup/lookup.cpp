#include "engine/lookup/lookup.h"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/job/quantities.h"
#include "engine/model/check_job.h"
#include "engine/model/outer_grid.h"

namespace cutatlas {
namespace {

// Forgives the last bits of a conversion from inches, and nothing that could move a limit.
constexpr double kSameValue = 1e-13;

// Extends the row-major `index` by one axis; false if the value is not on it.
bool descend(const Axis& axis, double value, std::size_t& index) {
  const std::vector<double>& values = axis.values;
  if (std::isnan(value)) return false;  // Before any comparison, which a host may trap.
  if (value == kNotGiven) return values.size() <= 1;
  const double slack = std::abs(value) * kSameValue;
  const auto found = std::lower_bound(values.begin(), values.end(), value - slack);
  if (found == values.end() || *found > value + slack) return false;
  index = index * values.size() + (found - values.begin());
  return true;
}

bool reaches(const Axis& axis, double value) {
  if (axis.values.empty() || value == kNotGiven) return true;
  const double low = axis.values.front();
  const double high = axis.values.back();
  return value >= low - std::abs(low) * kSameValue && value <= high + std::abs(high) * kSameValue;
}

}  // namespace

struct Lookup::Worker {
  PlanSolver solver;
  PointList points;               // Those that must be solved,
  std::vector<std::size_t> rows;  // and the rows that wait for them.
  Optima optima;

  void solve_into(LookupRows& answers) {
    const Points view = points.view();
    optima = solver.solve(view);  // A copy, since `explain` uses the solver again.
    const Outcomes& outcomes = solver.outcomes(view);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      LookupVerdict verdict{optima.status[i], outcomes.extrapolated[i] != 0, optima.binding[i], 0,
                            optima.gap[i]};
      if (verdict.status == Status::infeasible) {
        verdict.conflict = solver.explain(view, i).conflict;
      }
      answers.set(rows[i], verdict, outcomes.values, i);
      answers.set_passes(rows[i], solver.passes(i));
    }
    points.clear();
    rows.clear();
  }
};

Lookup::Lookup(std::shared_ptr<const Model> model, ReadStoredRows stored, Reach reach)
    : model_(std::move(model)), reach_(reach) {
  if (stored) stored_.emplace(outer_count(job().grid), std::move(stored));
}

Lookup::~Lookup() = default;

StoredRow Lookup::find_stored(const Point& point) const {
  if (!stored_) return {};
  const Grid& grid = job().grid;
  std::size_t index = 0;
  for (const Variable& variable : grid.variables) {
    if (!descend(grid[variable.slot], point[variable.slot], index)) return {};
  }
  return stored_->at(index);
}

const Variable* Lookup::miss(const Point& point) const {
  const Grid& grid = job().grid;
  const auto misses = [&](std::size_t slot) {
    const bool is_bounded =
        reach_ == Reach::grid || (slot == kMachinability && point[slot] > kMostMachinability);
    return is_bounded && !reaches(grid[slot], point[slot]);
  };
  if (misses(kDiameter)) return &grid.variables[kDiameter];  // The likeliest mistake comes first.
  for (const Variable& variable : grid.variables) {
    if (misses(variable.slot)) return &variable;
  }
  return nullptr;
}

std::unique_ptr<Lookup::Worker> Lookup::take_worker() const {
  std::unique_lock lock(idle_lock_);
  if (idle_.empty()) {
    lock.unlock();
    return std::make_unique<Worker>(Worker{PlanSolver(*model_)});
  }
  std::unique_ptr<Worker> worker = std::move(idle_.back());
  idle_.pop_back();
  return worker;
}

void Lookup::rest() const {
  const std::scoped_lock lock(idle_lock_);
  idle_.clear();
}

void Lookup::find(const Points& points, LookupRows& rows) const {
  rows.reset(points.count, *model_);
  const Grid& grid = job().grid;
  std::unique_ptr<Worker> worker;
  for (std::size_t row = 0; row < points.count; ++row) {
    Point point = grid.with_only_values(points.at(row));
    bool is_read = true;
    for (const Variable& variable : grid.variables) {
      const std::size_t slot = variable.slot;
      if (!point.has(slot) && !grid[slot].values.empty()) {
        point[slot] = model_->complete(point)[slot];
      }
      is_read = is_read && !std::isnan(point[slot]);
    }
    if (!is_read) continue;
    if (miss(point) != nullptr) {
      rows.set(row, Status::out_of_range);
    } else if (const StoredRow stored = find_stored(point); stored.rows) {
      rows.set(row, *stored.rows, stored.index);
    } else {
      if (!worker) worker = take_worker();
      worker->points.push_back(point);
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
  require_whole_grid(*model_);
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
