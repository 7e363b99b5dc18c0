// Answers at any point within a job's grid: stored where it can be, else solved exactly.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "engine/lookup/lookup_rows.h"
#include "engine/lookup/stored_pages.h"
#include "engine/passes/plan_solver.h"

namespace cutatlas {

// Whether a point outside the grid is answered, as `solve` answers it.
enum class Reach : bool { grid, anywhere };

// Threads may share it. Only the reading of stored optima can fail.
class Lookup {
 public:
  // Without `stored`, every point is solved.
  explicit Lookup(std::shared_ptr<const Model> model, ReadStoredRows stored = {},
                  Reach reach = Reach::grid);
  ~Lookup();

  [[nodiscard]] const Model& model() const { return *model_; }
  [[nodiscard]] const Job& job() const { return model_->job(); }

  // The quick way for one point, which allocates nothing. Finds only points of the grid.
  [[nodiscard]] StoredRow find_stored(const Point& point) const;

  // On the calling thread. A point with a NaN is invalid. A variable that it does not give takes
  // the only value of its axis, or else its default.
  void find(const Points& points, LookupRows& rows) const;

  // Frees the solvers that `find` keeps for its next call, each of about a megabyte.
  void rest() const;

  // Every point of the grid, in order, a run at a time. Solves in parallel.
  void for_each_run(const std::function<void(std::size_t first, const LookupRows&)>& visit) const;

  // The first axis that does not reach the point; null if all do.
  [[nodiscard]] const Variable* miss(const Point& point) const;

 private:
  struct Worker;
  std::unique_ptr<Worker> take_worker() const;

  std::shared_ptr<const Model> model_;
  Reach reach_;
  std::optional<StoredPages> stored_;
  mutable std::mutex idle_lock_;
  mutable std::vector<std::unique_ptr<Worker>> idle_;
};

}  // namespace cutatlas
